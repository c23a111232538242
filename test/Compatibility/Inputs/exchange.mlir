module attributes {bourse.runtime = "exchange"} {
  bourse.book.symbol @B
  bourse.book.symbol @HUGE
  bourse.book.symbol @READY
  bourse.book.symbol @SUM
  func.func @main() {
    bourse.book.run {
      bourse.book.when @READY below "1" {
        bourse.book.place sell "3" @B limit "1"
        bourse.book.place sell "1" @B limit "2"
        bourse.book.place buy "1" @B
        bourse.book.place buy "100000000000000000000" @HUGE limit "7"
        bourse.book.place buy "1" @READY limit "1"
        bourse.book.place sell "1" @READY
      }
      bourse.book.when @B below "2" {
        bourse.book.place buy "2" @SUM limit "1"
        bourse.book.place buy "1" @B
      }
    }
    return
  }
}
