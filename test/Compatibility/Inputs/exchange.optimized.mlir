module attributes {bourse.runtime = "exchange"} {
  bourse.book.symbol @B prices ["0", "1", "2"]
  bourse.book.symbol @HUGE prices ["0", "7"]
  bourse.book.symbol @READY prices ["0", "1"]
  bourse.book.symbol @SUM prices ["0", "1"]
  func.func @main() {
    bourse.book.watch @READY below rank 1 runs @when.0
    bourse.book.watch @B below rank 2 runs @when.1
    bourse.book.schedule
    return
  }
  func.func private @when.0() {
    bourse.book.place sell "3" @B limit "1" rank 1
    bourse.book.place sell "1" @B limit "2" rank 2
    bourse.book.place buy "1" @B
    bourse.book.place buy "100000000000000000000" @HUGE limit "7" rank 1
    bourse.book.place buy "1" @READY limit "1" rank 1
    bourse.book.place sell "1" @READY
    bourse.book.settle @B
    bourse.book.settle @READY
    return
  }
  func.func private @when.1() {
    bourse.book.place buy "2" @SUM limit "1" rank 1
    bourse.book.place buy "1" @B
    bourse.book.settle @B
    return
  }
}

