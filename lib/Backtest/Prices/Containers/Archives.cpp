// Unpacks gzip and zip in memory, with libarchive.

#include "bourse/Backtest/Prices/Containers/Containers.h"

#include "bourse/Base/Encoding.h"
#include "bourse/Base/Error.h"

#include <archive.h>
#include <archive_entry.h>
#include <clocale>
#include <memory>

namespace bourse::backtest {

#define LOAD(name)                                                             \
  const auto name = reinterpret_cast<decltype(&::name)>(                       \
      findFunction(path, "libarchive.so.13", "libarchive13", #name))

Members unpack(const std::string &path, std::string_view bytes,
               Allowance &allowance) {
  // NOLINTBEGIN(readability-identifier-naming): the library's own names.
  LOAD(archive_read_new);
  LOAD(archive_read_free);
  LOAD(archive_read_support_filter_gzip);
  LOAD(archive_read_support_format_raw);
  LOAD(archive_read_support_format_zip);
  LOAD(archive_read_open_memory);
  LOAD(archive_read_next_header);
  LOAD(archive_read_data);
  LOAD(archive_entry_pathname);
  LOAD(archive_error_string);
  // NOLINTEND(readability-identifier-naming)

  // libarchive gives the members' names in the thread's locale.
  static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  std::unique_ptr<std::remove_pointer_t<locale_t>, decltype(&uselocale)>
      restoresLocale(uselocale(utf8), uselocale);
  std::unique_ptr<archive, decltype(&::archive_read_free)> reader(
      archive_read_new(), archive_read_free);
  auto check = [&](int64_t status) {
    if (const char *cause =
            status < 0 ? archive_error_string(reader.get()) : nullptr;
        status < 0)
      failIn(path, "cannot unpack the file (", cause ? cause : "it is damaged",
             "); was the download cut short?");
    return status;
  };
  bool isZip = bytes.starts_with("PK");
  if (isZip)
    archive_read_support_format_zip(reader.get());
  else {
    archive_read_support_filter_gzip(reader.get());
    archive_read_support_format_raw(reader.get());
  }
  check(archive_read_open_memory(reader.get(), bytes.data(), bytes.size()));
  Members members;
  archive_entry *entry = nullptr;
  for (int status; (status = archive_read_next_header(reader.get(), &entry)) !=
                   ARCHIVE_EOF;) {
    check(status == ARCHIVE_WARN ? 0 : status);
    const char *name = isZip ? archive_entry_pathname(entry) : "";
    std::string &contents =
        members[name ? toUtf8(name) : concat("member ", members.size() + 1)];
    char chunk[1 << 16];
    while (size_t count =
               check(archive_read_data(reader.get(), chunk, sizeof chunk))) {
      allowance.spend(path, count);
      contents.append(chunk, count);
    }
  }
  return members;
}

} // namespace bourse::backtest
