#include "runtime/grid/store/File.h"

namespace bourse::rt {

Site File::locate(Position at) const {
  auto bits = static_cast<uint64_t>(origin);
  if (!origins.empty()) {
    Origin own = findOrigin(origins, at);
    return makeSite(bits >> 2 * siteFieldBits, own.sourceLine,
                    own.sourceColumn);
  }
  auto firstLine = static_cast<int64_t>(bits >> siteFieldBits & siteFieldMask);
  return makeSite(bits >> 2 * siteFieldBits,
                  std::max<int64_t>(firstLine + at.row, 1),
                  std::max(at.column + 1, 1));
}

} // namespace bourse::rt
