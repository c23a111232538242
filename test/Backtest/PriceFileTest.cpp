#include "test/Backtest/ReadPrices.h"

#include "bourse/Base/Numbers.h"

using namespace bourse::backtest;

/// The bars as `SYMBOL date open high low close volume;`, or else the error.
static std::string read(const std::string &bytes,
                        const PriceOptions &options = {}) {
  std::string text;
  std::string failure = getFailure([&] {
    std::vector<Warning> warnings;
    PriceData data = readPrices(bytes, warnings, options);
    for (const History &history : data.symbols)
      for (int64_t own = 0; own < std::ssize(history.bars); ++own) {
        text += concat(history.name, ' ', data.formatBar(history.ticks[own]));
        Bars::forEachColumn([&](auto column) {
          text += ' ' + formatRounded((history.bars.*column)[own]);
        });
        text += ';';
      }
    for (const Warning &warning : warnings)
      if (warning.kind == Warning::Reading)
        text += concat(" ", warning.where, ": ", warning.message);
  });
  return failure == "no error" ? text : failure;
}

TEST(PriceFile, ReadsTheSameTableInEveryDress) {
  for (const char *file :
       {"Date,Open,High,Low,Close,Volume\n2021-03-12,1200.5,1210,1190,1205.25,"
        "1500\n"
        "2021-03-15,1206,1220,1201,1215,2000000",
        "Kurse\n\nDatum;Eröffnung;Hoch;Tief;Schluss;Volumen\n15.03.21;1.206;1."
        "220;1.201;1.215;2 Mio.\n"
        "12.03.21;1.200,50 €;1.210;1.190;1.205,25;1.500\n;;;;;\nQuelle: "
        "Börse\n",
        "Date\tDernier\tOuv.\tPlus Haut\tPlus Bas\tVol.\tVariation %\n"
        "12 mars 2021\t1 205,25\t1 200,5\t1 210\t1 190\t1,5K\t1%\n15 mars "
        "2021\t1 215\t1 206\t1 220\t1 201\t2M\t1%\n",
        "\"Date\",\"Close/Last\",\"Volume\",\"Open\",\"High\",\"Low\"\n"
        "\"Mar 15, "
        "2021\",\"$1,215.00\",\"20,00,000\",\"$1,206\",\"$1,220\",\"$1,201\"\n"
        "\"Mar 12, "
        "2021\",\"$1,205.25\",\"1,500\",\"$1,200.50\",\"$1,210\",\"$1,190\"\n",
        ",date,X.Open,X.High,X.Low,X.Close,X.Volume\n0,2021-03-12 "
        "00:00:00-05:00,1200.5,1210,1190,1205.25,1500\n"
        "1,2021-03-15T23:00:00Z,1206,1220,1201,1215,2e6\n",
        "1615507200000000,1200.5,1210,1190,1205.25,1500\n1615766400000000,1206,"
        "1220,1201,1215,2000000\n",
        "sep=|\nFecha|Apertura|Máximo|Mínimo|Cierre|Volumen\n44267|1200,5|1210|"
        "1190|1205,25|1500\n"
        "44270|1206|1220|1201|1215|2000000\n",
        "20210312 1200.5 1210 1190 1205.25 1500\n20210315   1206 1220 1201 "
        "1215 2000000\n",
        "Open,High,Low,Close,Volume\n3/12/21,1200.5,1210,1190,1205.25,1500\n3/"
        "15/21,1206,1220,1201,1215,2000000\n"
        "3/15/21,1206,1220,1201,1215,2000000\n"})
    EXPECT_EQ(read(file), "X 2021-03-12 1200.5 1210 1190 1205.25 1500;X "
                          "2021-03-15 1206 1220 1201 1215 2000000;")
        << file;
}

TEST(PriceFile, IsNotMisledByOtherColumns) {
  for (const char *file :
       {"Date,Open,Close,Volume,Dividends,Stock "
        "Splits\n2021-03-12,1,2,3,0.0,4.0\n",
        "name,date,open,close,Volume USD,Volume BTC\n2781,2021-03-12,1,2,6,3\n",
        "Datum;Openingskoers;Vorige slot;Slotkoers;Volume\n12 mrt "
        "2021;1;9;2;3\nDownloaded from a site on 01-15-2021\n",
        "Date,Open,Close Close price adjusted for "
        "splits.,Volume\n2021-03-12,1,2,3\n",
        "\"Date,\"\"Open\"\",\"\"Close\"\",Volume\"\n\"2021-03-12,\"\"1\"\","
        "\"\"2\"\",3\"\n"})
    EXPECT_EQ(read(file), "X 2021-03-12 1 2 1 2 3;") << file;
}

TEST(PriceFile, ReadsSeveralSymbols) {
  for (const char *file :
       {"Date,Ticker,Close\n2021-03-12,B,2\n2021-03-12,A,1\n",
        "Date,A,B\n2021-03-12,1,2\n",
        "Price,Close,Close\nTicker,A,B\nDate,,\n2021-03-12,1,2\n",
        "Ticker,A,B\nPrice,Close,Close\nDate,,\n2021-03-12,1,2\n"})
    EXPECT_EQ(read(file), "A 2021-03-12 1 1 1 1 0;B 2021-03-12 2 2 2 2 0;")
        << file;
}

TEST(PriceFile, KeepsTimesOnlyIfSomeDayHasSeveralBars) {
  EXPECT_EQ(read("Date,Time,Close\n2021.03.12,1:30 PM,2\n2021.03.12,09:30,2\n"),
            "X 2021-03-12 09:30:00 2 2 2 2 0;X 2021-03-12 13:30:00 2 2 2 2 0;");
}

TEST(PriceFile, PutsADaysCloseAfterThatDaysIntradayBars) {
  EXPECT_EQ(read("Date,Symbol,Close\n2021-03-12,A,1\n2021-03-12 "
                 "10:00,B,2\n2021-03-12 11:00,B,2\n"),
            "A 2021-03-12 23:59:59 1 1 1 1 0;B 2021-03-12 10:00:00 2 2 2 2 0;B "
            "2021-03-12 11:00:00 2 2 2 2 0;");
}

TEST(PriceFile, ScalesByTheAdjustedClose) {
  const char *file = "Date,Open,Close,Adj Close\n2021-03-12,8,10,5\n";
  EXPECT_EQ(read(file), "X 2021-03-12 4 5 4 5 0;");
  EXPECT_EQ(read(file, {.keepsRawPrices = true}), "X 2021-03-12 8 10 8 10 0;");
}

TEST(PriceFile, WarnsOfSkippedRowsAndSplits) {
  EXPECT_EQ(
      read("Date,Close\n2021-03-11,400\n2021-03-12,null\n2021-03-15,101\n"),
      "X 2021-03-11 400 400 400 400 0;X 2021-03-15 101 101 101 101 0; x.csv:3: "
      "skipped 1 row with no "
      "close, starting here x.csv: X jumps from 400 to 101 on 2021-03-15, "
      "which looks like a "
      "4-for-1 split; if so, use prices adjusted for it");
}

TEST(PriceFile, AsksInsteadOfGuessing) {
  EXPECT_EQ(read("Date,Close\n01/02/2021,5\n"),
            "x.csv:2: '01/02/2021' could have the day or the month first, and "
            "no other date in the file "
            "tells which; add --date-order dmy or --date-order mdy");
  EXPECT_EQ(read("Date,Close\n01/02/2021,5\n", {DateOrder::MonthFirst}),
            "X 2021-01-02 5 5 5 5 0;");
  EXPECT_EQ(read("Date;Close\n2021-03-12;1.234\n"),
            "x.csv:2: the mark in '1.234' could start the decimals or separate "
            "the thousands, and no "
            "other number in the file tells which; add --decimal point or "
            "--decimal comma");
  EXPECT_EQ(
      read("Date,Spot Close,Fund Close\n2021-03-12,1,2\n"),
      "x.csv:1: both 'Spot Close' and 'Fund Close' could be the closing "
      "price; add --column 'close=Spot Close' or --column 'close=Fund Close'");
}

TEST(PriceFile, LocatesDamage) {
  auto readRow = [](std::string_view row) {
    return read(concat("Date,Open,Close\n2021-03-11,1.5,1.5\n", row,
                       "\n2021-03-15,2,2\n"));
  };
  EXPECT_EQ(readRow("2021-03-12,1,1x"),
            "x.csv:3: the close '1x' is not a number");
  EXPECT_EQ(
      readRow("2021-03-12,1,\"1,5\""),
      "x.csv:3: the close '1,5' is not a number in a file with decimal points");
  EXPECT_EQ(readRow("2021-02-30,1,1"),
            "x.csv:3: there is no such date as '2021-02-30'; mend the row, or "
            "say how the dates are written, as in --date-format '%Y-%m-%d', or "
            "where, with --column date=NUMBER");
  EXPECT_EQ(readRow("soon,1,1"),
            "x.csv:3: 'soon' is not a date; mend the row, or say how the dates "
            "are written, as in --date-format '%d.%m.%Y', or where, with "
            "--column date=NUMBER");
  EXPECT_EQ(readRow("2021-03-12,1"),
            "x.csv:3: the row has only 2 of the table's 3 cells; was the file "
            "cut short?");
  EXPECT_EQ(readRow("2021-03-12,1,200.5,1"),
            "x.csv:3: the row has 4 cells but the table has 3 columns; is a "
            "number's comma outside quotes?");
  EXPECT_EQ(readRow("2021-03-11,1.5,1.6"),
            "x.csv:3: this row and x.csv:2 give different figures for X on "
            "2021-03-11; remove one of them, or keep one with --duplicates "
            "first or --duplicates last");
  EXPECT_EQ(read("Date,Open\n2021-03-12,1\n"),
            "x.csv:1: no column is headed 'Close' or the like; the columns are "
            "Date, Open; add --column close=NUMBER");
  // Headings that pass for tickers, over what is plainly one stock's bars.
  EXPECT_EQ(read("Date,P.1,P.2,P.3,P.4\n2021-03-10,101,104,98,102\n"
                 "2021-03-11,102,105,99,103\n2021-03-12,100,104,98,101\n"),
            "x.csv:1: no column is headed 'Close' or the like; the columns are "
            "Date, P.1, P.2, P.3, P.4; add --column close=P.1 or --column "
            "close=P.2 or --column close=P.3 or --column close=P.4");
  EXPECT_EQ(
      read(""),
      "x.csv:1: found no prices; a price file needs rows with "
      "a date and a close. If it has them, say where, as in --column date=1 "
      "--column close=2, and how the dates are written with --date-format");
}
