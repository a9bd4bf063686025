"""Files laid out as their publishers lay them out. The values are made up."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import tslearn_support as ts

SAMPLES = Path(__file__).parent / "samples"
EXPECTED = json.loads((SAMPLES / "expected.json").read_text(encoding="utf-8"))
nan = np.nan


@pytest.mark.parametrize("name", EXPECTED)
def test_each_sample_reads_as_expected(name):
    expected = EXPECTED[name]
    y = ts.read_series(SAMPLES / name, expected["column"])
    np.testing.assert_equal(y.to_numpy(), np.array(expected["values"], dtype=float))
    assert y.index[0] == (pd.Timestamp(expected["first"]) if expected["first"] else 0)
    assert y.dtype == float and y.attrs["account"].startswith(f"{name}: ")


# Each: the text, the arguments, the first date, the values.
DOWNLOADS = {
    "FRED": (
        "observation_date,DGS10\n2024-01-11,3.980\n2024-01-12,3.960\n2024-01-15,\n"
        "2024-01-16,4.070\n",
        {},
        "2024-01-11",
        [3.98, 3.96, nan, 4.07],
    ),
    "FRED's API": (
        "realtime_start,realtime_end,date,value\n2025-01-01,2025-01-01,2020-01-01,1\n"
        "2025-01-01,2025-01-01,2020-04-01,2\n2025-01-01,2025-01-01,2020-07-01,.\n",
        {},
        "2020-01-01",
        [1, 2, nan],
    ),
    "Yahoo": (
        "Date,Open,Close,Adj Close\n2024-01-02,1,2,3\n2024-01-03,null,null,null\n"
        "2024-01-04,4,5,6\n",
        {"column": "adj_close"},
        "2024-01-02",
        [3, nan, 6],
    ),
    "yfinance across a clock change": (
        "Date,Close\n2024-03-07 00:00:00-05:00,1\n2024-03-08 00:00:00-05:00,2\n"
        "2024-03-11 00:00:00-04:00,3\n",
        {},
        "2024-03-07",
        [1, 2, 3],
    ),
    "yfinance with two tickers": (
        "Price,Close,Close,High,High\nTicker,AAA,BBB,AAA,BBB\nDate,,,,\n"
        "2024-02-05,1,2,3,4\n2024-02-06,5,6,7,8\n",
        {"column": "BBB close"},
        "2024-02-05",
        [2, 6],
    ),
    "Investing.com": (
        '"Date","Price","Vol.","Change %"\n"Jan 04, 2024","4,688.68","1.20M","-0.34%"\n'
        '"Jan 03, 2024","4,704.81","850.00K","-0.80%"\n',
        {"column": "vol"},
        "2024-01-03",
        [850e3, 1.2e6],
    ),
    "Stooq": (
        "<TICKER>,<PER>,<DTYYYYMMDD>,<TIME>,<OPEN>,<CLOSE>\nX.L,D,19880701,000000,1.5,2.5\n"
        "X.L,D,19880704,000000,3.5,4.5\nX.L,D,19880705,000000,5.5,6.5\n",
        {"column": "close"},
        "1988-07-01",
        [2.5, 4.5, 6.5],
    ),
    "World Bank": (
        '\ufeff"Data Source","World Development Indicators",\n\n'
        '"Last Updated Date","2024-06-28",\n\n'
        '"Country Name","Country Code","Indicator Name","1960","1961","1962","1963","1964",\n'
        '"Aruba","ABW","GDP (current US$)","","1","2","","",\n'
        '"Korea, Rep.","KOR","GDP (current US$)","","3.5","","5.5","",\n',
        {"column": "kor"},
        "1961",
        [3.5, nan, 5.5],
    ),
    "World Bank DataBank": (
        "Country Name,Series Name,1990 [YR1990],1991 [YR1991],1992 [YR1992]\n"
        "Chad,Population,1,..,3\n,,,,\nData from database: World Development Indicators,,,,\n",
        {},
        "1990",
        [1, nan, 3],
    ),
    "Eurostat TSV": (
        "freq,unit,geo\\TIME_PERIOD\t2023-Q3 \t2023-Q4 \t2024-Q1 \t2024-Q2 \n"
        "Q,PC,DE\t3.1 \t: c\t3.3 p\t3.4 ep\nQ,PC,FR\t7.1 \t7.2 \t7.3 \t: \n",
        {"column": "DE"},
        "2023-07",
        [3.1, nan, 3.3, 3.4],
    ),
    "Eurostat SDMX": (
        "DATAFLOW,LAST UPDATE,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n"
        + "".join(
            f"ESTAT:X(1.0),15/03/24 23:00:00,{geo},{year},{k},p\n"
            for geo in ("DE", "FR")
            for k, year in enumerate((2020, 2021, 2022), len(geo + geo) * (geo == "FR"))
        ),
        {"where": {"GEO": "fr"}},
        "2020",
        [4, 5, 6],
    ),
    "ECB": (
        '"DATE","TIME PERIOD","HICP (ICP.M.U2.N.000000.4.ANR)"\n"2023-12-31","2023Dec","2.9"\n'
        '"2024-01-31","2024Jan","2.8"\n"2024-02-29","2024Feb","2.6"\n',
        {},
        "2023-12-31",
        [2.9, 2.8, 2.6],
    ),
    "ECB reference rates": (
        "Date,USD,CYP,\n2024-01-04,1.0953,N/A,\n2024-01-03,1.0919,N/A,\n",
        {},
        "2024-01-03",
        [1.0919, 1.0953],
    ),
    "ONS": (
        '"Title","Output"\n"CDID","ABCD"\n"Release date","15-02-2024"\n"Important notes",""\n'
        '"2022","10"\n"2022 Q1","1"\n"2022 Q2","2"\n"2022 Q3","3"\n"2022 Q4","4"\n',
        {},
        "2022",
        [1, 2, 3, 4],
    ),
    "BLS": (
        "Series ID,Year,Period,Value\nA1,2023,M11,1\nA1,2023,M12,2\nA1,2023,M13,9\nA1,2024,M01,3\n",
        {},
        "2023-11",
        [1, 2, 3],
    ),
    "Our World in Data": (
        "Entity,Code,Year,Rate\nChad,TCD,2000,1\nChad,TCD,2001,2\nPeru,PER,2000,3\nPeru,PER,2001,4\n",
        {"where": {"Entity": "Peru"}},
        "2000",
        [3, 4],
    ),
    "Google Trends": (
        "Category: All categories\n\nWeek,tea: (Worldwide)\n2024-01-07,50\n2024-01-14,60\n",
        {},
        "2024-01-07",
        [50, 60],
    ),
    "NOAA stations": (
        '"STATION","NAME","LATITUDE","DATE","TMAX"\n"US1","A, NY US","40.7","2024-01-01","  47"\n'
        '"US1","A, NY US","40.7","2024-01-02","-9999"\n"US1","A, NY US","40.7","2024-01-03","43"\n',
        {},
        "2024-01-01",
        [47, nan, 43],
    ),
    "NOAA Climate at a Glance": (
        "Average Temperature\nUnits: Degrees Fahrenheit\nMissing: -99\nDate,Value\n"
        "189511,38.5\n189512,31.5\n189601,-99\n189602,35.1\n",
        {},
        "1895-11",
        [38.5, 31.5, nan, 35.1],
    ),
    "NOAA CO2": (
        "# Notes, 2024\n# year month decimal average\n1958   11  1958.8740  313.33\n"
        "1958   12  1958.9562  -99.99\n1959    1  1959.0411  315.58\n",
        {"column": "average"},
        "1958-11",
        [313.33, nan, 315.58],
    ),
    "NOAA buoy": (
        "#YY  MM DD hh mm WSPD WVHT\n#yr  mo dy hr mn m/s m\n2024 01 01 00 50 5.0 1.2\n"
        "2024 01 01 00 40 MM 1.3\n2024 01 01 00 30 7.0 1.4\n",
        {"column": "WSPD"},
        "2024-01-01 00:30",
        [7, nan, 5],
    ),
    "NASA GISS": (
        "Land-Ocean: Global Means\nYear,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,J-D\n"
        "2023,1,2,3,4,5,6,7,8,9,10,11,12,6.5\n2024,-.13,.14" + ",***" * 11 + "\n",
        {},
        "2023",
        [*range(1, 13), -0.13, 0.14],
    ),
    "NASA POWER": (
        "-BEGIN HEADER-\nLatitude 51.5 Longitude -0.1\n-END HEADER-\nYEAR,DOY,T2M\n"
        "2023,365,8.1\n2024,1,7.2\n2024,2,9.3\n",
        {},
        "2023-12-31",
        [8.1, 7.2, 9.3],
    ),
    "Met Office": (
        "Oxford\nLocation: 450900E 207200N, Lat 51.761\n   yyyy  mm   tmax    rain\n"
        "              degC      mm\n   2023  11   10.1    60.1\n   2023  12    ---    70.2\n"
        "   2024   1    7.9*   80.3  Provisional\n",
        {"column": "tmax"},
        "2023-11",
        [10.1, nan, 7.9],
    ),
    "Open-Meteo": (
        "latitude,longitude,elevation\n52.52,13.42,38.0\n\ntime,temperature_2m (°C)\n"
        "2024-01-01T00:00,4.1\n2024-01-01T01:00,3.9\n2024-01-01T02:00,3.7\n",
        {},
        "2024",
        [4.1, 3.9, 3.7],
    ),
    "German weather service": (
        "STATIONS_ID;MESS_DATUM;TT_TU;eor\n  44;2024010122;  4.1;eor\n  44;2024010123; -999;eor\n"
        "  44;2024010200;  3.7;eor\n",
        {},
        "2024-01-01 22:00",
        [4.1, nan, 3.7],
    ),
    "SILSO": (
        "1749;11;1749.874; 264.3; -1.0\n1749;12;1749.958; 142.0; -1.0\n"
        "1750;01;1750.042; 122.2; -1.0\n",
        {"column": 3},
        "1749-11",
        [264.3, 142, 122.2],
    ),
    "Shiller": ("Date,P\n1871.09,1\n1871.1,2\n1871.11,3\n", {}, "1871-09", [1, 2, 3]),
    "R's time()": (
        '"","time","value"\n"1",1949.91666666667,1\n"2",1950,2\n"3",1950.08333333333,3\n',
        {},
        "1949-12",
        [1, 2, 3],
    ),
    "R's write.table": (
        '"date" "x"\n"1" 2024-01-01 5\n"2" 2024-01-02 6\n"3" 2024-01-03 7\n',
        {"column": "x"},
        "2024",
        [5, 6, 7],
    ),
    "pandas with its row numbers": (",0\n0,5.5\n1,6.5\n2,7.5\n", {}, None, [5.5, 6.5, 7.5]),
    "pandas with one column": ('y\n5.5\n""\n7.5\n', {}, None, [5.5, nan, 7.5]),
    "Unix milliseconds": (
        "timestamp,price\n1704067200000,1\n1704070800000,2\n",
        {},
        pd.Timestamp("2024", tz="UTC"),
        [1, 2],
    ),
    "Excel's day numbers": ("Date,Sales\n45292,1\n45293,2\n", {}, "2024", [1, 2]),
    "Excel's separator line": (
        "sep=;\nDate;X\n2024-01-01;1,5\n2024-01-02;2\n",
        {},
        "2024",
        [1.5, 2],
    ),
    "a report with totals": (
        "Sales report 2024\nPrinted,2024-04-02\n,\nMonth,Sales\nJan 2024,1\nFeb 2024,2\n"
        "Q1 total,3\nMonth,Sales\nMar 2024,4\nTotal,7\n(3 rows)\n",
        {},
        "2024",
        [1, 2, 4],
    ),
    "years with a total": ("Year,N\n2020,1\n2021,2\nTotal 2020-21,3\n", {}, "2020", [1, 2]),
    "month names beside years": (
        "Year,Month,N\n2023,December,1\n2024,January,2\n",
        {},
        "2023-12",
        [1, 2],
    ),
    "the year written once": (
        "Year,Quarter,N\n2023,Q3,1\n,Q4,2\n2024,Q1,3\n,Q2,4\n",
        {},
        "2023-07",
        [1, 2, 3, 4],
    ),
    "a column for each year": (
        "Quarter,2021,2022,2023\nQ1,1,5,9\nQ2,2,6,10\nQ3,3,7,\nQ4,4,8,\n",
        {},
        "2021",
        range(1, 11),
    ),
    "a year as the header": ("Month,2024\nJan,1\nFeb,2\nMar,3\nTotal,6\n", {}, "2024", [1, 2, 3]),
    "hours that end the day": (
        "Date,Hour,Load\n2024-01-01,23,1\n2024-01-01,24,2\n2024-01-02,1,3\n",
        {},
        "2024-01-01 23:00",
        [1, 2, 3],
    ),
    "a Markdown table": (
        "| date | x |\n|---|---|\n| 2024-01-01 | 1 |\n| 2024-01-02 | 2 |\n",
        {"column": "x"},
        "2024",
        [1, 2],
    ),
    "aligned text": (
        "Month       Sea level\nJan 2024    1.5\nFeb 2024    2.5\n",
        {"column": "sea level"},
        "2024",
        [1.5, 2.5],
    ),
    "a date and a time under one name": (
        "time x\n2024-01-01 10:00 1\n2024-01-01 11:00 2\n",
        {"column": "x"},
        "2024-01-01 10:00",
        [1, 2],
    ),
    "no header": ("2024-01-01,1\n2024-01-02,2\n", {}, "2024", [1, 2]),
    "years without a header": ("1990 5.5\n1991 6.5\n1993 7\n", {}, "1990", [5.5, 6.5, nan, 7]),
    "values that look like years": ("1990\n1991\n1992\n", {}, None, [1990, 1991, 1992]),
    "prices that look like years": (
        "year,open,high,low\n2020,1990,1995,2000\n2021,1,2,3\n2022,4,5,6\n",
        {"column": "low"},
        "2020",
        [2000, 3, 6],
    ),
    "one column with decimal commas": ("4,5\n5,25\n6\n", {}, None, [4.5, 5.25, 6]),
    "one column with thousands": ("1,234.5\n2,345.5\n", {}, None, [1234.5, 2345.5]),
    "a named one": ("Wert\n4,5\n5,25\n6,0\n", {}, None, [4.5, 5.25, 6]),
    "one row of numbers": ("4.5, 5.25, 6, 7\n", {}, None, [4.5, 5.25, 6, 7]),
    "gaps at both ends": ("x\nNA\n1\n2\nNA\n", {}, None, [nan, 1, 2, nan]),
    "numbered steps": ("t,y\n0,5\n1,6\n3,8\n", {}, None, [5, 6, nan, 8]),
    "mostly missing": (
        "date,x\n2024-01-01,\n2024-01-02,\n2024-01-03,3\n2024-01-04,\n",
        {},
        "2024",
        [nan, nan, 3, nan],
    ),
    "a note over two lines": (
        'date,x,note\n2024-01-01,1,"wet,\nthen dry"\n2024-01-02,2,\n',
        {},
        "2024",
        [1, 2],
    ),
}


@pytest.mark.parametrize(("text", "options", "first", "values"), DOWNLOADS.values(), ids=DOWNLOADS)
def test_a_download_reads_as_it_comes(text, options, first, values):
    y = ts.read_series(text.encode(), **options)
    np.testing.assert_allclose(y.to_numpy(), list(values), rtol=1e-15)
    assert y.index[0] == (pd.Timestamp(first) if first else 0)


@pytest.mark.parametrize("unit", ["mm", "m", "(m)", "%", "m3/s"])
def test_a_unit_under_a_lone_header_is_neither_a_gap_nor_the_name(unit):
    y = ts.read_series(f"rain\n{unit}\n1.5\n2\n3\n".encode(), "rain", quiet=True)
    assert (y.name, y.tolist()) == ("rain", [1.5, 2, 3])
