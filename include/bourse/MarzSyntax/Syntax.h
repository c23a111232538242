// Marz statements, as they are read from the path.
#ifndef BOURSE_MARZSYNTAX_SYNTAX_H
#define BOURSE_MARZSYNTAX_SYNTAX_H

#include "bourse/Base/Nesting.h"
#include "bourse/Base/Operators.h"
#include "bourse/MarzSyntax/Grid.h"
#include "bourse/MarzSyntax/Numeral.h"

namespace bourse::syntax {

// These hide the dialect's enumerations of the same names.
using base::Arithmetic;
using base::Comparison;

/// Where a name is searched, if not a number of scopes up.
inline constexpr int32_t reachOutward = -1;
inline constexpr int32_t reachGlobal = -2;

struct Name {
  /// Spelt as it would be in a program.
  std::string spell() const;

  std::string text;
  /// `reachOutward`, `reachGlobal`, or the number of scopes up.
  int32_t reach = reachOutward;
};

struct Type {
  enum Kind : uint8_t {
    Number,
    String,
    Boolean,
    Void,
    Class,
    Array,
    Function,
    Compound
  };

  std::string spell() const;
  /// Whether it, or one of its alternatives, is of this kind.
  bool admits(Kind wanted) const;
  bool admitsNumbers() const { return admits(Number); }
  /// Whether this kind stands anywhere in it.
  bool mentions(Kind wanted) const;

  Kind kind = Void;
  /// For a class; for the four basic types, their name.
  std::string name;
  /// The element, the result or the alternatives.
  std::vector<Type> parts;
  bool isReference = false;
  /// Kept by the runtime: one lasting copy for all types that are spelt alike.
  mutable const Type *canonical = nullptr;
};

struct Expression {
  enum Kind : uint8_t {
    Void,
    Boolean,
    Number,
    String,
    /// `@N`.
    Instance,
    Variable,
    Array,
    Negate,
    Not,
    And,
    Or,
    /// Operands with `links` between, left to right. It is flat so that a long
    /// sum needs no deep recursion.
    Calculate,
    Compare,
    /// The callee, then the arguments. A cast is a call of the type.
    Call,
    Member,
    Element
  };
  struct Link {
    Position at;
    Arithmetic arithmetic = Arithmetic::Add;
    Comparison comparison = Comparison::Equal;
  };

  /// Whether it names something that can be assigned.
  bool isPlace() const;
  /// Whether its value depends on nothing else.
  bool isConstant() const;
  bool containsCall() const;

  Kind kind = Void;
  Position at;
  /// A variable or a member; for a string, its contents.
  Name name;
  /// A Boolean's value, an instance's number, or a number that fits.
  int64_t integer = 0;
  std::shared_ptr<const Numeral> numeral;
  std::vector<Expression> operands;
  std::vector<Link> links;
};

struct Binder {
  Type type;
  std::string name;
};

/// Braces are statements of their own, since a write can change what follows.
struct Statement {
  enum Kind : uint8_t {
    Evaluate,
    Assign,
    Return,
    // These declare a name.
    Declare,
    Function,
    Class,
    // These end in `{`, as do the two before.
    If,
    ElseIf,
    Else,
    While,
    Close,
    // The path ends at these.
    DeadEnd,
    Repeat,
    Invalid
  };

  bool declares() const { return kind >= Declare && kind <= Class; }
  bool hasBody() const { return kind == Function || kind == Class; }
  bool opensBlock() const { return kind >= If && kind <= While; }
  /// Whether it reads `break;` or `continue;`, which jump unless that name is
  /// declared.
  bool mayJump() const {
    return kind == Evaluate && value.kind == Expression::Variable &&
           value.name.reach == reachOutward &&
           (value.name.text == "break" || value.name.text == "continue");
  }
  bool isElse() const { return kind == ElseIf || kind == Else; }
  bool endsPath() const { return kind >= DeadEnd || meetsDeadEnd; }

  Kind kind = Invalid;
  /// Its first and last cells; for an invalid one, `end` is the fault.
  Position start, end;
  /// The cells from `start` to `end`, or as far as the reader had to look.
  int64_t length = 0;
  /// Whether a dead end stands in place of its `;`.
  bool meetsDeadEnd = false;

  /// What it declares. A function's type is that of its result.
  Binder declared;
  std::vector<Binder> parameters;
  /// The value or the condition.
  Expression value;
  /// For a declaration, the value's first cell, and the cells before that.
  Position valueStart;
  int64_t headLength = 0;
  /// For an assignment, the target, and the operation if it is like `+=`.
  Expression target;
  std::optional<Expression::Link> update;
  /// For an invalid one, what is wrong.
  std::string message;
  /// For one whose first word is nearly a keyword: that word, and the keyword.
  std::string misspelt{};
  std::string_view keyword{};
};

/// A string's text as a literal. Arrows stay as they are.
std::string quote(std::string_view text);

} // namespace bourse::syntax

#endif // BOURSE_MARZSYNTAX_SYNTAX_H
