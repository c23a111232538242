// What a plain program does with its variables, as far as that decides their
// debris.
#ifndef BOURSE_FRONTEND_MARZ_USAGE_H
#define BOURSE_FRONTEND_MARZ_USAGE_H

#include "PlainText.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace bourse::marz {

/// It goes by names alone, so whatever may happen to one variable may happen to
/// all its namesakes.
class Usage {
public:
  explicit Usage(const PlainText &text);

  /// Whether anything but its declaration may write it.
  bool isAssigned(llvm::StringRef name) const {
    return assigned.contains(name);
  }
  /// Whether all its numbers are whole and decimal, or NaN or infinite. What
  /// those leave of each other stops no look-up.
  bool isWhole(llvm::StringRef name) const {
    return variables.contains(name) && !mixed.contains(name);
  }
  bool isMentioned(llvm::StringRef name) const {
    return mentioned.contains(name);
  }

private:
  void noteDeclaration(const PlainStatement &statement);
  void noteUses(const syntax::Expression &expression);
  void noteCall(const syntax::Expression &call);
  /// `target` is a variable's name, or a function's with `()` for its result.
  void noteFlow(const syntax::Expression &value, llvm::StringRef target);
  void noteAlias(const syntax::Expression &place, llvm::StringRef reference);
  bool isFunction(const syntax::Expression &callee) const;
  void spread();

  llvm::StringSet<> variables, assigned, mentioned, called, mixed;
  /// The headers that a call of each name may reach.
  llvm::StringMap<std::vector<const syntax::Statement *>> headers;
  /// Where each name's numbers go.
  llvm::StringMap<std::vector<std::string>> flows;
  bool hasBases = false, hasReferenceParameters = false;
};

} // namespace bourse::marz

#endif // BOURSE_FRONTEND_MARZ_USAGE_H
