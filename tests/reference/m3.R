# R's chosen model for every 20th M3 series, and its exact likelihood on the differenced series.
#   python -m benchmarks.m3 | Rscript tests/reference/m3.R > tests/reference/m3.json
suppressMessages({library(forecast); library(jsonlite)})

answer <- function(job) {
  w <- ts(job$y, frequency = job$period)
  chosen <- auto.arima(w)
  a <- chosen$arma
  constant <- any(c("intercept", "drift") %in% names(coef(chosen)))
  if (a[6]) w <- diff(w, differences = a[6])
  if (a[7]) w <- diff(w, lag = a[5])
  loglik <- function(method) tryCatch(
    arima(w, c(a[1], 0, a[2]), c(a[3], 0, a[4]), include.mean = constant, method = method)$loglik,
    error = function(e) -Inf
  )
  toJSON(list(order = a[c(1, 6, 2)], seasonal = a[c(3, 7, 4, 5)], constant = constant,
              loglik = max(loglik("ML"), loglik("CSS-ML"))), auto_unbox = TRUE, digits = 6)
}

jobs <- fromJSON(file("stdin"), simplifyDataFrame = FALSE)
cat("[\n", paste(sapply(jobs, answer), collapse = ",\n"), "\n]\n", sep = "")
