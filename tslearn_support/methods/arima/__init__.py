"""ARIMA and seasonal ARIMA by exact maximum likelihood."""
