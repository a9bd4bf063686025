# Writes predictability.json: the index from R's Yule-Walker fit. Run from the project's root.
library(jsonlite)
column <- function(file, name) read.csv(file.path("tslearn_support/data/bundle", file))[[name]]
series <- list(
  lake_huron = column("lake_huron.csv", "level_ft"),
  nile = column("nile.csv", "flow"),
  lynx = column("lynx.csv", "trapped"),
  air_passengers = column("air_passengers.csv", "passengers"),
  us_accidental_deaths = column("us_accidental_deaths.csv", "deaths"),
  mauna_loa_co2 = column("mauna_loa_co2.csv", "co2_ppm"),
  sunspots = column("sunspots_monthly.csv", "sunspots"),
  rahman_shocks = column("rahman_appendix_a_shocks.csv", "shock")
)
h <- 12
answers <- lapply(series, function(x) {
  f <- ar.yw(x, aic = FALSE, order.max = length(x) %/% 10)
  growth <- cumsum(c(1, ARMAtoMA(f$ar, lag.max = h - 1))^2)
  list(standard = 1 - prod(1 - f$partialacf^2) * growth,
       bhansali = 1 - mean(f$resid^2, na.rm = TRUE) / mean((x - mean(x))^2) * growth)
})
writeLines(toJSON(answers, digits = 13, pretty = TRUE), "tests/reference/predictability.json")
