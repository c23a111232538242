#include "EarlyUses.h"

#include "Program.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"

namespace bourse::marz {

using namespace llvm;
using syntax::Expression;
using syntax::Statement;

namespace {
class Finder {
public:
  Finder(const PlainText &text,
         function_ref<bool(const PlainStatement &)> needsRunning);
  EarlyUses run();

private:
  struct Scope {
    std::vector<const PlainStatement *> statements;
    /// The first declaration of each name; null for a parameter.
    StringMap<const PlainStatement *> names;
  };

  const PlainStatement *resolve(const PlainStatement *owner,
                                const syntax::Name &name) const;
  void follow(const PlainStatement &root);
  void followScope(const Scope &scope);

  function_ref<bool(const PlainStatement &)> needsRunning;
  MapVector<const PlainStatement *, Scope> scopes;
  /// On every way to the statement at hand: the declarations that have run, and
  /// those whose code has been followed. As more have run since, to follow one
  /// again would find nothing new.
  SetVector<const PlainStatement *> declared, followed;
  EarlyUses uses;
};
} // namespace

Finder::Finder(const PlainText &text,
               function_ref<bool(const PlainStatement &)> needsRunning)
    : needsRunning(needsRunning) {
  for (const PlainStatement &statement : text.statements) {
    scopes[statement.owner].statements.push_back(&statement);
    if (statement.declares())
      scopes[statement.owner].names.try_emplace(statement.declared.name,
                                                &statement);
    for (const syntax::Binder &parameter : statement.parameters)
      scopes[&statement].names[parameter.name] = nullptr;
  }
}

const PlainStatement *Finder::resolve(const PlainStatement *owner,
                                      const syntax::Name &name) const {
  if (name.reach == syntax::reachGlobal)
    return nullptr;
  for (int32_t up = 0;; ++up, owner = owner->owner) {
    const auto &names = scopes.find(owner)->second.names;
    if (auto found = names.find(name.text);
        found != names.end() && (name.reach < 0 || name.reach == up))
      return found->second;
    if (!owner)
      return nullptr;
  }
}

/// Goes through all the code that `root` may run.
void Finder::follow(const PlainStatement &root) {
  for (SmallVector<const PlainStatement *> pending{&root}; !pending.empty();) {
    const PlainStatement &statement = *pending.pop_back_val();
    if (statement.hasBody())
      append_range(pending, scopes.find(&statement)->second.statements);
    anyPart(statement, [&](const Expression &part) {
      const PlainStatement *first = part.kind == Expression::Variable
                                        ? resolve(statement.owner, part.name)
                                        : nullptr;
      // Other scopes have their own turns.
      if (!first || first->owner != root.owner || declared.contains(first))
        return false;
      if (first->declaresValue() && needsRunning(*first))
        uses[&part] = first;
      if (followed.insert(first))
        pending.push_back(first);
      return false;
    });
  }
}

void Finder::followScope(const Scope &scope) {
  SmallVector<std::pair<size_t, size_t>> blocks;
  declared.clear();
  followed.clear();
  for (const PlainStatement *statement : scope.statements) {
    if (statement->kind == Statement::Close && !blocks.empty()) {
      auto [declaredBefore, followedBefore] = blocks.pop_back_val();
      while (declared.size() > declaredBefore)
        declared.pop_back();
      while (followed.size() > followedBefore)
        followed.pop_back();
    }
    // A function or a reference does nothing where it is declared.
    if (!statement->declares() || statement->declaresValue())
      follow(*statement);
    if (const PlainStatement *first =
            statement->declaresValue()
                ? scope.names.lookup(statement->declared.name)
                : nullptr;
        first && first->declaresValue())
      declared.insert(first);
    if (statement->opensBlock())
      blocks.emplace_back(declared.size(), followed.size());
  }
}

EarlyUses Finder::run() {
  // A class's body is never run.
  for (const auto &[owner, scope] : scopes)
    if (!owner || owner->kind == Statement::Function)
      followScope(scope);
  return std::move(uses);
}

EarlyUses
findEarlyUses(const PlainText &text,
              function_ref<bool(const PlainStatement &)> needsRunning) {
  return Finder(text, needsRunning).run();
}

} // namespace bourse::marz
