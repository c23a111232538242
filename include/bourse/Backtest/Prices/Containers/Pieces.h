// Reads a file or a pipe some lines at a time.
#ifndef BOURSE_BACKTEST_PRICES_CONTAINERS_PIECES_H
#define BOURSE_BACKTEST_PRICES_CONTAINERS_PIECES_H

#include <cstdio>
#include <memory>
#include <string>

namespace bourse::backtest {

class Pieces {
public:
  /// `-` is standard input.
  explicit Pieces(std::string name);

  /// A few megabytes, which end outside quotes and with a line; nothing at the
  /// end.
  std::string next();
  /// All that is left, for bytes that are no lines.
  void appendRest(std::string &bytes);

private:
  bool readMore();

  const std::string path;
  std::unique_ptr<FILE, int (*)(FILE *)> file;
  std::string pending;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_CONTAINERS_PIECES_H
