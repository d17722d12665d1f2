// Checks that serd reads the same dataset from every document that Ridley accepts as Turtle 1.1.
//
// Where the two parsers differ, the specification decides which is right. Each fault of serd 0.30 that was found in
// this way is listed below, and inputs that can trigger it are excused.

#include "../properties.hpp"

#include <ridley/any_syntax.hpp>
#include <ridley/extras/fuzz/checks.hpp>

#include <serd/serd.h>

#include <regex>

namespace {

constexpr char const* base = "http://example.org/a/b";

struct known_fault {
    char const* name;
    std::regex trigger;
};

bool triggers_known_fault(std::string const& text) {
    static std::vector<known_fault> const faults{
        {"merges _:B1 with _:b1, or refuses the pair", std::regex(R"(_:B[0-9])")},
        {"drops the type of an integer before a dot, as in 7.", std::regex(R"([0-9]\.([^0-9eE]|$|[eE][^0-9+-]))")},
        {"misreads an escape after a quote in a long string", std::regex(R"(["']\\)")},
        {"refuses white space before @ or ^^, or after ^^", std::regex(R"(["'](\s|#[^\r\n]*)+[@^]|\^\^[\s#])")},
        {"does not end the keyword a where a number or a dot starts", std::regex(R"((^|[^:a-z])a[-.0-9])")},
        {"takes a name that starts with true or false for a boolean", std::regex(R"((true|false)[^\s,;\])#])")},
    };
    return std::any_of(faults.begin(), faults.end(),
                       [&](known_fault const& fault) { return std::regex_search(text, fault.trigger); });
}

std::uint8_t const* bytes(char const* text) { return reinterpret_cast<std::uint8_t const*>(text); }
std::string_view text_of(SerdNode const& node) { return {reinterpret_cast<char const*>(node.buf), node.n_bytes}; }

class serd_dataset {
public:
    std::vector<ridley::quad> quads;

    bool read(std::string const& text) {
        std::unique_ptr<SerdReader, decltype(&serd_reader_free)> const reader(
            serd_reader_new(SERD_TURTLE, this, nullptr, on_base, on_prefix, on_statement, nullptr),
            serd_reader_free);
        serd_reader_set_strict(reader.get(), true);
        serd_reader_set_error_sink(
            reader.get(), [](void* /*handle*/, SerdError const* /*error*/) { return SERD_SUCCESS; }, nullptr);
        return serd_reader_read_string(reader.get(), bytes(text.c_str())) <= SERD_FAILURE;
    }

private:
    static serd_dataset& self(void* handle) { return *static_cast<serd_dataset*>(handle); }

    static SerdStatus on_base(void* handle, SerdNode const* iri) {
        self(handle).base_ = self(handle).resolved(*iri);
        return SERD_SUCCESS;
    }

    static SerdStatus on_prefix(void* handle, SerdNode const* name, SerdNode const* iri) {
        self(handle).prefixes_[std::string(text_of(*name))] = self(handle).resolved(*iri);
        return SERD_SUCCESS;
    }

    static SerdStatus on_statement(void* handle, SerdStatementFlags /*flags*/, SerdNode const* /*graph*/,
                                   SerdNode const* subject, SerdNode const* predicate, SerdNode const* object,
                                   SerdNode const* datatype, SerdNode const* language) {
        serd_dataset& dataset = self(handle);
        ridley::term const type = datatype != nullptr
                                      ? dataset.resource(*datatype)
                                      : keep(ridley::term_view::iri(ridley::vocabulary::xsd_string));
        dataset.quads.push_back(
            {dataset.resource(*subject),
             dataset.resource(*predicate),
             object->type != SERD_LITERAL ? dataset.resource(*object)
             : language != nullptr ? keep(ridley::term_view::language_literal(text_of(*object), text_of(*language)))
                                   : keep(ridley::term_view::literal(text_of(*object), type.value())),
             {}});
        return SERD_SUCCESS;
    }

    // Ridley resolves the IRIs for both parsers, because serd's resolution wrongly keeps `x/../y` and the fragment
    // of the base. The fuzz target `iri` checks Ridley's resolution.
    std::string resolved(SerdNode const& node) const {
        std::string_view const text = text_of(node);
        return ridley::resolve_iri("", text) ? std::string(text) : ridley::resolve_iri(base_, text).value();
    }

    ridley::term resource(SerdNode const& node) {
        std::string_view const text = text_of(node);
        if (node.type == SERD_BLANK)
            return keep(ridley::term_view::blank_node(text));
        std::string const iri = node.type == SERD_CURIE ? prefixes_[std::string(text.substr(0, text.find(':')))] +
                                                              std::string(text.substr(text.find(':') + 1))
                                                        : resolved(node);
        return keep(ridley::term_view::iri(iri));
    }

    std::string base_ = base;
    ridley::prefix_map prefixes_;
};

} // namespace

// Inputs that Ridley refuses are not compared, because serd accepts much that the grammar forbids, such as
// surrogates.
void fuzzing::check_against_serd(std::string_view input) {
    std::string const text(input);
    ridley::collector ours;
    // `serd_reader_read_string` can read only a non-empty string that contains no NUL character.
    bool const is_c_string = !text.empty() && text.find('\0') == std::string::npos;
    ridley::result const outcome = ridley::parse<ridley::turtle_11, ridley::pedantic>(text, ours, {.base = base});
    if (!outcome || !is_c_string)
        return;
    serd_dataset theirs;
    if (!theirs.read(text) || !ridley::fuzz::isomorphic(ours.quads, theirs.quads))
        ridley::fuzz::require(triggers_known_fault(text), "serd reads the same dataset");
}
