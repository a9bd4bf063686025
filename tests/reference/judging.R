# Writes judging.json: R's baselines, scores, rolling errors and Diebold-Mariano tests.
# Run from the project's root.
suppressMessages({library(forecast); library(jsonlite)})
air <- ts(read.csv("tslearn_support/data/bundle/air_passengers.csv")$passengers, frequency = 12)
past <- head(air, 115)

baselines <- list(mean = meanf, last_value = naive, seasonal = snaive,
                  drift = function(...) rwf(..., drift = TRUE))
forecasts <- lapply(baselines, function(method) {
  f <- method(past, h = 29, level = 80)
  list(mean = c(f$mean), lower = c(f$lower), upper = c(f$upper),
       scores = as.list(accuracy(f, air)["Test set", c("RMSE", "MAE", "MAPE", "MASE")]))
})

# Origins 100 to 141, three steps from each.
errors <- function(method, ...) unname(tsCV(air, method, h = 3, ...)[100:141, ])
drift <- errors(baselines$drift)
seasonal <- errors(snaive)
test <- function(a, b, h, power, ...) {
  result <- dm.test(a, b, h = h, power = power, ...)
  list(h = h, power = power, statistic = unname(result$statistic), pvalue = unname(result$p.value))
}
tests <- Map(function(h, power) test(drift[, h], seasonal[, h], h, power), rep(1:3, 2), rep(1:2, 3))
zigzag <- list(first = rep(c(3, 0.5), 6) + (1:12) / 10, second = rep(1, 12))

writeLines(toJSON(list(
  forecasts = forecasts, drift_errors = drift, window_errors = errors(meanf, window = 24),
  tests = tests,
  zigzag = c(zigzag, test(zigzag$first, zigzag$second, 2, 2, varestimator = "bartlett"))
), digits = 13, auto_unbox = TRUE), "tests/reference/judging.json")
