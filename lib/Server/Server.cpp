#include "bourse/Server/Server.h"

#include "Queries.h"

#include "llvm/Support/LSP/Transport.h"

#include <map>

namespace bourse::server {

namespace json = llvm::json;

namespace {
/// The parameters of any message about a document. The address stays text,
/// since a file that was never saved has no path.
struct Request {
  std::string uri, languageId;
  std::optional<std::string> text;
  std::optional<int64_t> version;
  lsp::Position position;
  lsp::Range range;
};

bool fromJSON(const json::Value &value, Request &request, json::Path path) {
  json::ObjectMapper outer(value, path);
  const json::Value *identity =
      outer ? value.getAsObject()->get("textDocument") : nullptr;
  if (!identity) {
    path.report("expected a text document");
    return false;
  }
  json::ObjectMapper inner(*identity, path.field("textDocument"));
  std::vector<lsp::TextDocumentContentChangeEvent> changes;
  bool isSound = inner && inner.map("uri", request.uri) &&
                 inner.mapOptional("languageId", request.languageId) &&
                 inner.map("text", request.text) &&
                 inner.map("version", request.version) &&
                 outer.mapOptional("position", request.position) &&
                 outer.mapOptional("range", request.range) &&
                 outer.mapOptional("contentChanges", changes);
  // The server asks for the whole text at each change.
  if (!changes.empty())
    request.text = std::move(changes.back().text);
  return isSound;
}

class Server {
public:
  Server(const Compiler &compiler, lsp::MessageHandler &handler);

  bool wasShutDown = false;

private:
  using Reply = lsp::Callback<json::Value>;

  void initialize(const lsp::NoParams &, Reply reply);
  void shutDown(const lsp::NoParams &, Reply reply) {
    wasShutDown = true;
    reply(nullptr);
  }
  void ignore(const lsp::NoParams &) {}
  void update(const Request &request);
  void close(const Request &request);
  /// Replies with what `query` finds in the request's document, or with null if
  /// that is not open.
  template <auto query>
  void answer(const Request &request, Reply reply) {
    auto found = documents.find(request.uri);
    reply(found == documents.end()
              ? json::Value(nullptr)
              : json::Value(query(*found->second, request)));
  }

  const Compiler &compiler;
  lsp::OutgoingNotification<json::Value> publish;
  std::map<std::string, std::unique_ptr<Document>> documents;
};
} // namespace

template <auto query>
static auto atCursor(const Document &document, const Request &request) {
  return query(document, document.toOffset(request.position));
}

static json::Value locateDefinition(const Document &document,
                                    const Request &request) {
  json::Array locations;
  if (std::optional<Stretch> found =
          atCursor<findDefinition>(document, request))
    locations.push_back(json::Object{{"uri", request.uri},
                                     {"range", document.toRange(*found)}});
  return locations;
}

static auto getFixes(const Document &document, const Request &request) {
  return listFixes(document, request.uri, request.range);
}
static auto getSymbols(const Document &document, const Request &) {
  return listSymbols(document);
}
static json::Value getTokens(const Document &document, const Request &) {
  return json::Object{{"data", encodeUnread(document)}};
}

Server::Server(const Compiler &compiler, lsp::MessageHandler &handler)
    : compiler(compiler), publish(handler.outgoingNotification<json::Value>(
                              "textDocument/publishDiagnostics")) {
  handler.method("initialize", this, &Server::initialize);
  handler.method("shutdown", this, &Server::shutDown);
  handler.notification("initialized", this, &Server::ignore);
  handler.notification("textDocument/didOpen", this, &Server::update);
  handler.notification("textDocument/didChange", this, &Server::update);
  handler.notification("textDocument/didClose", this, &Server::close);
  handler.method("textDocument/codeAction", this, &Server::answer<getFixes>);
  handler.method("textDocument/completion", this,
                 &Server::answer<atCursor<complete>>);
  handler.method("textDocument/definition", this,
                 &Server::answer<locateDefinition>);
  handler.method("textDocument/documentSymbol", this,
                 &Server::answer<getSymbols>);
  handler.method("textDocument/hover", this, &Server::answer<atCursor<hover>>);
  handler.method("textDocument/semanticTokens/full", this,
                 &Server::answer<getTokens>);
  handler.method("textDocument/signatureHelp", this,
                 &Server::answer<atCursor<helpWithCall>>);
}

void Server::initialize(const lsp::NoParams &, Reply reply) {
  json::Object legend{{"tokenTypes", {"comment"}},
                      {"tokenModifiers", json::Array()}};
  reply(json::Object{
      {"serverInfo", json::Object{{"name", "bourse"}}},
      {"capabilities",
       json::Object{
           {"textDocumentSync",
            json::Object{
                {"openClose", true},
                {"change", static_cast<int>(lsp::TextDocumentSyncKind::Full)}}},
           {"codeActionProvider", true},
           {"completionProvider",
            json::Object{{"triggerCharacters", {"$", "%", "@"}}}},
           {"definitionProvider", true},
           {"documentSymbolProvider", true},
           {"hoverProvider", true},
           {"semanticTokensProvider",
            json::Object{{"legend", std::move(legend)}, {"full", true}}},
           {"signatureHelpProvider",
            json::Object{{"triggerCharacters", {"(", ","}}}}}}});
}

static std::string getPath(const std::string &uri) {
  if (std::optional<lsp::URIForFile> file =
          llvm::expectedToOptional(lsp::URIForFile::fromURI(uri)))
    return file->file().str();
  return uri;
}

void Server::update(const Request &request) {
  std::string path = getPath(request.uri);
  auto known = documents.find(request.uri);
  const Language *language = known == documents.end()
                                 ? findLanguageByName(request.languageId)
                                 : &known->second->language;
  if (!language)
    language = findLanguageByPath(path);
  if (!language || !language->survey || !request.text)
    return;
  const Document &document =
      *(documents[request.uri] = std::make_unique<Document>(
            compiler, *language, path, *request.text));
  json::Object parameters{{"uri", request.uri},
                          {"diagnostics", listDiagnostics(document)}};
  if (request.version)
    parameters["version"] = *request.version;
  publish(std::move(parameters));
}

void Server::close(const Request &request) {
  if (documents.erase(request.uri))
    publish(json::Object{{"uri", request.uri}, {"diagnostics", json::Array()}});
}

bool serve(const Compiler &compiler) {
  lsp::JSONTransport transport(stdin, llvm::outs());
  lsp::MessageHandler handler(transport);
  Server server(compiler, handler);
  // The end of the input is the only error, and needs no words.
  llvm::consumeError(transport.run(handler));
  return server.wasShutDown;
}

} // namespace bourse::server
