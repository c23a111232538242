// What a plain program does with its variables, as far as that decides their
// debris.
#ifndef BOURSE_FRONTEND_MARZ_USAGE_H
#define BOURSE_FRONTEND_MARZ_USAGE_H

#include "PlainText.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace bourse::marz {

/// The variable that an assignment changes, or changes a part of.
const syntax::Expression &getRoot(const syntax::Expression &place);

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
  /// Whether this mention of a variable makes a reference that may write it.
  bool isLentForWriting(const syntax::Expression &variable) const;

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
  std::vector<llvm::StringRef> referenceParameters;
  /// The references that each mention of a variable may be bound to.
  llvm::DenseMap<const syntax::Expression *, std::vector<llvm::StringRef>>
      loans;
  bool hasBases = false;
};

} // namespace bourse::marz

#endif // BOURSE_FRONTEND_MARZ_USAGE_H
