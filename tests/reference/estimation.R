# Writes estimation.json: R's simple estimators on the series of core.R. Run from the project's root.
suppressMessages(library(jsonlite))
for (statement in parse("tests/reference/core.R")) {
  eval(statement)
  if (exists("cases")) break  # the series are all that is wanted
}

answers <- lapply(cases, function(case) {
  y <- case[[1]]
  yw <- ar.yw(y, aic = FALSE, order.max = 2, na.action = na.pass)
  rows <- embed(y, 4)
  ols <- lm(rows[, 1] ~ rows[, -1])
  out <- list(
    yw = list(ar = yw$ar, mean = yw$x.mean, var_pred = yw$var.pred,
              se = sqrt(diag(yw$asy.var.coef))),
    ols = list(coefficients = unname(coef(ols)), se = unname(sqrt(diag(vcov(ols)))),
               rss = deviance(ols), rows = nobs(ols)))
  if (!anyNA(y)) {
    d <- min(case[[2]][2] + case[[3]][2], 1)
    css <- arima(if (d) diff(y) else y, c(1, 0, 1), method = "CSS",
                 optim.control = list(reltol = 1e-14, maxit = 5000, ndeps = rep(1e-6, 3)))
    out$css <- list(d = d, coefficients = unname(coef(css)), sigma2 = css$sigma2)
  }
  out
})
writeLines(toJSON(answers, digits = 13, auto_unbox = TRUE, pretty = TRUE, na = "null"),
           "tests/reference/estimation.json")
