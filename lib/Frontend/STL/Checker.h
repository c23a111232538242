// Resolves STL's names and checks its types.
#ifndef BOURSE_FRONTEND_STL_CHECKER_H
#define BOURSE_FRONTEND_STL_CHECKER_H

#include "AST.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringSet.h"

namespace bourse::stl {

class Checker {
public:
  /// `library` is `program` itself when the library is being checked.
  Checker(Reporter &reporter, Program &program, const Program &library);

  void run();

private:
  /// One form of a function that a call may mean.
  struct Signature {
    std::string spell(llvm::StringRef name) const;
    bool accepts(size_t index, Type type) const;
    size_t countFits(const Expression &call) const;

    llvm::SmallVector<llvm::StringRef, 3> parameters;
    const Function *function;
    const Primitive *primitive;
  };
  using Scope = llvm::MapVector<llvm::StringRef, Variable *>;

  void declareFunctions();
  void findTables();
  void checkFunction(Function &function);
  void check(Statement &statement);
  void checkForeach(Statement &statement);
  void checkReturn(Statement &statement);
  void checkCondition(Expression &condition);

  Type check(Expression &expression);
  Type checkName(Expression &name);
  Type checkList(Expression &list);
  Type checkAssignment(Expression &assignment);

  // CheckOperators.cpp.
  Type checkUnary(Expression &unary);
  Type checkChain(Expression &chain);
  Type checkLink(Expression::Link &link, const Expression &left,
                 const Expression &right);
  const Function *findInLibrary(llvm::StringRef name,
                                llvm::ArrayRef<Type> parameters) const;

  // CheckIndexing.cpp.
  Type checkIndex(Expression &index);
  void checkTable(Expression &name);
  void reportWholeTable(const Expression &name);
  /// Gives the type of what is assigned.
  Type checkIndexTarget(Expression &index, const Expression &value, Type type);

  // CheckCalls.cpp.
  Type checkCall(Expression &call);
  bool checkKeyword(const Expression &keyword);
  void reportUnknownFunction(const Expression &call);
  void reportMismatch(const Expression &call, llvm::ArrayRef<Signature> forms);
  Type refineResult(Expression &call, const Signature &form);

  /// Reports an error unless `expression` can serve as `wanted`.
  bool require(const Expression &expression, Type wanted,
               const llvm::Twine &user);
  static bool fits(Type actual, Type wanted);

  Variable *lookUp(llvm::StringRef name);
  void define(Expression &name);
  void reportBareName(const Expression &name, Type likelyType);
  void forgetElements(const Statement &statement);
  void forgetElements(const Expression &expression);

  Reporter &reporter;
  Program &program;
  const Program &library;
  llvm::MapVector<llvm::StringRef, llvm::SmallVector<Signature, 1>> signatures;
  Scope topLevel;
  Scope locals;
  Function *function = nullptr;
  /// The loops around the statement being checked.
  int loops = 0;
  /// What the lists are known to hold at the point being checked.
  llvm::StringMap<Type> elementTypes;
  /// The lists that any call might change.
  llvm::StringSet<> assignedInFunctions;
  /// The names that have an entry assigned in each function, and at the top.
  llvm::DenseSet<std::pair<const Function *, llvm::StringRef>> tables;
};

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_CHECKER_H
