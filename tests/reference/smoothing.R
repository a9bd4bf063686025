# Writes smoothing.json: R's decompose and HoltWinters on bundled series. Run from the project's root.
library(jsonlite)
column <- function(file, name) read.csv(file.path("tslearn_support/data/bundle", file))[[name]]
data <- list(air_passengers = column("air_passengers.csv", "passengers"),
             us_accidental_deaths = column("us_accidental_deaths.csv", "deaths"),
             mauna_loa_co2 = column("mauna_loa_co2.csv", "co2_ppm"),
             nile = column("nile.csv", "flow"), lynx = column("lynx.csv", "trapped"),
             lake_huron = column("lake_huron.csv", "level_ft"))
forms <- c("additive", "multiplicative")
smooth <- function(y, method, alpha = NULL, beta = NULL, gamma = NULL, ...) suppressWarnings(
  switch(method, simple = HoltWinters(y, alpha, FALSE, FALSE, ...),
         holt = HoltWinters(y, alpha, beta, FALSE, ...),
         HoltWinters(y, alpha, beta, gamma, method, ...)))
out <- list()
add <- function(kind, ...) out[[kind]] <<- c(out[[kind]], list(list(...)))

for (case in list(list("air_passengers", 144, 12), list("us_accidental_deaths", 67, 12),
                  list("lynx", 114, 9), list("mauna_loa_co2", 200, 60))) {
  y <- ts(head(data[[case[[1]]]], case[[2]]), frequency = case[[3]])
  for (method in c(forms, "simple", "holt")) {
    fit <- smooth(y, method, 0.4, 0.15, 0.3)
    ahead <- predict(fit, 26, TRUE)
    add("given", name = case[[1]], n = case[[2]], period = case[[3]], method = method,
        sse = fit$SSE, first_fitted = head(c(fit$fitted[, 1]), 3), forecast = c(ahead[, "fit"]),
        psi_sums = if (method != "multiplicative")
          c((ahead[, "upr"] - ahead[, "fit"]) / qnorm(0.975))^2 / c(var(residuals(fit))))
    if (method %in% forms) {
      parts <- decompose(y, method)
      add("decompose", name = case[[1]], n = case[[2]], period = case[[3]], method = method,
          pattern = parts$figure, trend = c(parts$trend)[28:39], remainder = c(parts$random)[28:39],
          undefined = sum(is.na(parts$trend)))
    }
  }
}
out$own_start <- smooth(ts(data$air_passengers, frequency = 12), "multiplicative", 0.4, 0.15, 0.3,
                        l.start = 120, b.start = 2, s.start = seq(0.8, 1.35, 0.05))$SSE

for (name in names(data)) for (first in c(0, 7, 22)) for (n in c(30, 50, length(data[[name]]) - first)) {
  period <- if (length(data[[name]]) %% 12 == 0) 12 else 5
  y <- ts(data[[name]][first + 1:n], frequency = period)
  sse <- sapply(c(forms, "simple", "holt"), simplify = FALSE,
                function(method) tryCatch(smooth(y, method)$SSE, error = function(e) NA))
  add("fitted", name = name, first = first, n = n, period = period, sse = sse)
}
writeLines(toJSON(out, digits = 12, auto_unbox = TRUE, na = "null", null = "null"),
           "tests/reference/smoothing.json")
