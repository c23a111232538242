// Reads Excel's older workbooks, with FreeXL.

#include "bourse/Backtest/Prices/Containers.h"

#include "bourse/Base/Console.h"
#include "bourse/Base/Encoding.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"

#include <cstdio>
#include <freexl.h>
#include <memory>
#include <sys/mman.h>

namespace bourse::backtest {

using namespace base;

#define LOAD(name)                                                             \
  const auto name = reinterpret_cast<decltype(&::name)>(                       \
      findFunction(path, "libfreexl.so.1", "libfreexl1", #name))

static std::string formatCell(const FreeXL_CellValue &cell) {
  if (cell.type == FREEXL_CELL_INT)
    return concat(cell.value.int_value);
  if (cell.type == FREEXL_CELL_DOUBLE)
    return formatShortest(cell.value.double_value);
  return cell.type != FREEXL_CELL_NULL && cell.value.text_value
             ? toUtf8(cell.value.text_value)
             : "";
}

std::vector<Sheet> readXls(const std::string &path, std::string_view bytes,
                           Allowance &allowance) {
  // NOLINTBEGIN(readability-identifier-naming): the library's own names.
  LOAD(freexl_open);
  LOAD(freexl_close);
  LOAD(freexl_get_info);
  LOAD(freexl_get_worksheet_name);
  LOAD(freexl_select_active_worksheet);
  LOAD(freexl_worksheet_dimensions);
  LOAD(freexl_get_cell_value);
  // NOLINTEND(readability-identifier-naming)

  auto check = [&](int status) {
    if (status != FREEXL_OK)
      failIn(path, "cannot read this as an Excel workbook: it is damaged or "
                   "has a password; save it as CSV");
  };
  // FreeXL wants a path, so the bytes get one in memory.
  std::unique_ptr<FILE, int (*)(FILE *)> file(
      fdopen(memfd_create("workbook", MFD_CLOEXEC), "w"), std::fclose);
  if (!file || !writeAll(fileno(file.get()), bytes))
    failIn(path, "out of memory");
  const void *book = nullptr;
  int status =
      freexl_open(concat("/proc/self/fd/", fileno(file.get())).c_str(), &book);
  std::unique_ptr<const void, decltype(&::freexl_close)> closesBook(
      book, freexl_close);
  check(status);
  unsigned count = 0, rows = 0;
  unsigned short columns = 0;
  check(freexl_get_info(book, FREEXL_BIFF_SHEET_COUNT, &count));
  std::vector<Sheet> sheets(count);
  for (unsigned index = 0; index < count; ++index) {
    const char *name = nullptr;
    check(freexl_get_worksheet_name(book, index, &name));
    check(freexl_select_active_worksheet(book, index));
    check(freexl_worksheet_dimensions(book, &rows, &columns));
    Sheet &sheet = sheets[index];
    sheet.name = toUtf8(name ? name : "");
    for (unsigned row = 0; row < rows; ++row, sheet.endRow())
      for (unsigned short column = 0; column < columns; ++column) {
        FreeXL_CellValue cell{};
        std::string text =
            freexl_get_cell_value(book, row, column, &cell) == FREEXL_OK
                ? formatCell(cell)
                : "";
        allowance.spend(path, text.size() + 1);
        sheet.addCell(text);
      }
  }
  return sheets;
}

} // namespace bourse::backtest
