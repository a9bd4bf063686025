# Writes residuals.json: R's test statistics on the bundled series. Run from the project's root.
# Each series is differenced as its model in core.R is, so that no optimiser stands between the
# data and the statistic.
suppressMessages({library(tseries); library(lmtest); library(jsonlite)})
core <- parse("tests/reference/core.R")
for (line in core) if (!grepl("^(answers|writeLines)", deparse(line)[1])) eval(line)

pair <- function(test) c(unname(test$statistic), test$p.value)
answers <- lapply(cases, function(case) {
  y <- case[[1]]
  w <- if (case[[2]][2]) diff(y) else y
  if (case[[3]][2]) w <- diff(w, case[[3]][4])
  seen <- w[!is.na(w)]
  fit <- arima(y - y[!is.na(y)][1], case[[2]],
               list(order = case[[3]][1:3], period = max(case[[3]][4], 1)),
               xreg = if (isTRUE(case$drift)) seq_along(y),
               optim.control = list(reltol = 1e-12, maxit = 1000))
  left <- tail(as.numeric(residuals(fit)), length(w))
  out <- list(
    ljung_box = pair(Box.test(w, 24, "Ljung-Box", fitdf = 2)),
    box_pierce = pair(Box.test(w, 10, "Box-Pierce")),
    jarque_bera = pair(jarque.bera.test(seen)),
    shapiro_wilk = pair(shapiro.test(seen)),
    ljung_box_of_fit = pair(Box.test(left, 24, "Ljung-Box", fitdf = sum(fit$arma[1:4]))),
    aic = AIC(fit), bic = BIC(fit))
  rows <- embed(w, 4)
  regression <- summary(lm(rows[, 1] ~ rows[, -1]))
  out$r_squared <- c(regression$r.squared, regression$adj.r.squared)
  if (!anyNA(w)) out$durbin_watson <- pair(dwtest(w ~ 1, alternative = "two.sided", exact = FALSE))
  out
})
writeLines(toJSON(answers, digits = 13, auto_unbox = TRUE, pretty = TRUE),
           "tests/reference/residuals.json")
