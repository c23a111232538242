// Turns a message's suggestion into edits.
#ifndef BOURSE_SERVER_FIXES_H
#define BOURSE_SERVER_FIXES_H

#include "Document.h"

namespace bourse::server {

struct Fix {
  std::vector<Stretch> targets;
  std::string replacement;
};

std::optional<Fix> findFix(const Document &document, const Problem &problem);

} // namespace bourse::server

#endif // BOURSE_SERVER_FIXES_H
