// STL's syntax tree. The checker fills in the types and the references.
#ifndef BOURSE_FRONTEND_STL_AST_H
#define BOURSE_FRONTEND_STL_AST_H

#include "bourse/Frontend/Import.h"

namespace bourse::stl {

enum class Type : uint8_t {
  Number,
  String,
  List,
  /// An element of a list whose kind shows only when the program runs.
  Element,
  /// The type of something that was already reported as wrong.
  Invalid
};

/// The type that a name's sigil stands for; `Element` if it has none.
Type getTypeOfName(llvm::StringRef name);
/// "a number", "a string", "a list".
llvm::StringRef describe(Type type);

struct Variable {
  Type getType() const { return isTable ? Type::List : getTypeOfName(name); }

  /// With its sigil.
  llvm::StringRef name;
  /// Whether it belongs to the top level and some function uses it.
  bool isShared = false;
  bool isTable = false;
  /// Whether an element or an entry of it is assigned or appended anywhere.
  bool isChangedInPlace = false;
};

enum class Operator : uint8_t {
  Or,
  And,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Add,
  Subtract,
  Multiply,
  Divide
};
llvm::StringRef getSpelling(Operator op);

inline bool isComparison(Operator op) {
  return op >= Operator::Equal && op <= Operator::GreaterEqual;
}

/// What the library declares that a parameter takes: the value at this bar; a
/// stock or a market expression; or those, or else a plain number as a level.
enum class Takes : uint8_t { Value, Series, Level };

struct Function;
struct Primitive;

struct Expression {
  enum Kind : uint8_t {
    Number,
    String,
    List,
    Name,
    Call,
    /// `buy`, `sell`, `wma` or `delta`, which the checker treats as a call.
    Keyword,
    Not,
    Negate,
    /// Operands of one precedence, left to right. It is flat so that a long
    /// sum needs no deep recursion.
    Chain,
    /// The targets, and then the value.
    Assignment,
    /// The name of a list or a table, and a position or a key.
    Index
  };
  struct Link {
    Operator op;
    Offset offset;
    /// The library's function for it, if it works on lists.
    const Function *callee = nullptr;
  };

  Kind kind;
  Offset offset;
  /// The spelling of a number, a name, a function or a keyword.
  llvm::StringRef name;
  std::string text;
  double number = 0;
  std::vector<Expression> operands;
  /// The operators between a chain's operands.
  std::vector<Link> links;

  bool isInBrackets = false;
  /// For a parameter.
  Takes takes = Takes::Value;

  Type type = Type::Invalid;
  /// For a list, the type of its elements, as far as it is known.
  Type elementType = Type::Element;
  Variable *variable = nullptr;
  const Function *callee = nullptr;
  const Primitive *primitive = nullptr;
};

struct Statement {
  enum Kind : uint8_t {
    Evaluate,
    Block,
    /// A body for each condition, and one more if there is an `else`.
    If,
    While,
    /// The variable and the list, and one body.
    Foreach,
    Wait,
    Return,
    Print,
    Break,
    Continue
  };

  Kind kind;
  Offset offset;
  std::vector<Expression> expressions;
  std::vector<Statement> bodies;
};

struct Function {
  llvm::StringRef name;
  Offset offset;
  Type result;
  std::vector<Expression> parameters;
  Statement body;
  /// The number of top-level statements before it.
  size_t position = 0;
  bool isInLibrary = false;
  /// Whether it is the `finally` block, which comes after all others.
  bool isFinally = false;
  /// The top-level variables that it uses.
  llvm::SetVector<const Variable *> shared;
};

struct Program {
  void print(llvm::raw_ostream &out) const;

  Statement main{Statement::Block};
  std::vector<Function> functions;
  std::deque<Variable> variables;
  /// The names that `param` asks for; an empty one for a computed name.
  llvm::SetVector<llvm::StringRef> parameterNames;
};

/// Calls `visit` on each name that is assigned anywhere inside the node, whole
/// or in part.
void forEachTarget(const Expression &expression,
                   llvm::function_ref<void(const Expression &)> visit);
void forEachTarget(const Statement &statement,
                   llvm::function_ref<void(const Expression &)> visit);

/// Calls `visit` on each expression inside the node, outermost first.
void forEachPart(const Expression &expression,
                 llvm::function_ref<void(const Expression &)> visit);
void forEachPart(const Statement &statement,
                 llvm::function_ref<void(const Expression &)> visit);
void forEachStatement(const Statement &statement,
                      llvm::function_ref<void(const Statement &)> visit);

/// The name, with its sigil, of the parameter that takes an argument of `call`.
llvm::StringRef getParameterName(const Expression &call, size_t index);

/// Whether `call` is one, and that parameter takes a series, as the library
/// declares; or is a number of the program's own, which may.
bool mayTakeSeries(const Expression &call, size_t index);

/// The list that `assignment` reads, if it is `@l = append(@l, ...)`; or null.
const Expression *findExtendedList(const Expression &assignment);

bool containsReturn(const Statement &statement);

/// Whether it has a `break`, or a statement of the kind `other`, for the loop
/// around it.
bool containsJump(const Statement &statement,
                  Statement::Kind other = Statement::Continue);

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_AST_H
