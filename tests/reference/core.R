# Writes core.json: R's answers on the bundled series. Run from the project's root.
suppressMessages({library(tseries); library(jsonlite)})
column <- function(file, name) read.csv(file.path("tslearn_support/data/bundle", file))[[name]]
holes <- function(y, at) replace(y, at, NA)

air <- log(column("air_passengers.csv", "passengers"))
huron <- column("lake_huron.csv", "level_ft")
ibm <- column("ibm_daily.csv", "low")
none <- c(0, 0, 0, 0)
cases <- list(
  huron = list(huron, c(2, 0, 0), none),
  nile = list(column("nile.csv", "flow"), c(1, 1, 1), none),
  lynx = list(log(column("lynx.csv", "trapped")), c(2, 0, 1), none),
  air = list(air, c(0, 1, 1), c(0, 1, 1, 12)),
  air_full = list(air, c(2, 1, 1), c(1, 1, 1, 12)),
  deaths = list(column("us_accidental_deaths.csv", "deaths"), c(0, 1, 1), c(0, 1, 1, 12)),
  co2 = list(column("mauna_loa_co2.csv", "co2_ppm"), c(1, 0, 1), c(0, 1, 1, 12), drift = TRUE),
  ibm = list(ibm, c(2, 1, 0), none, drift = TRUE),
  sunspots = list(column("sunspots_monthly.csv", "sunspots"), c(1, 0, 2), none),
  euro = list(column("euro_rates.csv", "usd_per_eur"), c(0, 1, 1), none),
  huron_gaps = list(holes(huron, c(1, 2, 20:23, 60, 97)), c(1, 0, 1), none),
  air_gaps = list(holes(air, c(30, 31, 77, 100, 141)), c(0, 1, 1), c(0, 1, 1, 12)),
  ibm_gaps = list(holes(ibm, seq(10, 1800, 10)), c(2, 1, 0), none)
)

answers <- lapply(cases, function(case) {
  y <- case[[1]]; n <- length(y); drift <- isTRUE(case$drift)
  # R starts the differences from a wide prior around zero, which is exact only near zero.
  shift <- if (case[[2]][2] + case[[3]][2] > 0) y[1] else 0
  fit <- arima(y - shift, case[[2]], list(order = case[[3]][1:3], period = max(case[[3]][4], 1)),
               xreg = if (drift) seq_len(n),
               optim.control = list(reltol = 1e-12, maxit = 1000))
  ahead <- predict(fit, 24, newxreg = if (drift) n + 1:24)
  out <- list(
    gaps = I(which(is.na(y)) - 1), order = case[[2]], seasonal = case[[3]], drift = drift,
    acf = drop(acf(y, 20, plot = FALSE, na.action = na.pass)$acf),
    pacf = drop(pacf(y, 20, plot = FALSE, na.action = na.pass)$acf),
    coefficients = I(unname(coef(fit))), se = I(unname(sqrt(diag(fit$var.coef)))),
    loglik = fit$loglik, aic = fit$aic, sigma2 = fit$sigma2,
    last_residuals = tail(as.numeric(residuals(fit)), 12),
    forecast = as.numeric(ahead$pred) + shift, forecast_se = as.numeric(ahead$se))
  if (!anyNA(y)) suppressWarnings({
    out$adf_trend <- unname(adf.test(y)$statistic)
    out$kpss <- unname(kpss.test(y)$statistic)
    out$kpss_pvalue <- kpss.test(y)$p.value
    out$kpss_trend <- unname(kpss.test(y, "Trend")$statistic)
  })
  out
})
writeLines(toJSON(answers, digits = 13, auto_unbox = TRUE, pretty = TRUE, na = "null"),
           "tests/reference/core.json")
