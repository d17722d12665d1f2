// How to fuzz another parser: whatever Ridley accepts as Turtle 1.1, serd must read as the same dataset.
// Where they differ the specification decides. Each fault of serd 0.30 that was found so is excluded by name.
#include "dialects.hpp"

#include <ridley/fuzz.hpp>

#include <serd/serd.h>

#include <regex>

namespace {

constexpr char const* base = "http://example.org/a/b";

struct known_fault {
    char const* name;
    std::regex shown_by;
};

bool meets_known_fault(std::string const& text) {
    static std::vector<known_fault> const faults{
        {"merges _:B1 with _:b1, or refuses the pair", std::regex(R"(_:B[0-9])")},
        {"keeps dot segments, as in x/../y", std::regex(R"([</]\.\.?[/>?#]|\\u002[EeFf]|\\U0000002[EeFf])")},
        {"drops the type of an integer before a dot, as in 7.", std::regex(R"([0-9]\.([^0-9eE]|$))")},
        {"misreads an escape after a quote in a long string", std::regex(R"(["']\\)")},
    };
    return std::any_of(faults.begin(), faults.end(),
                       [&](known_fault const& fault) { return std::regex_search(text, fault.shown_by); });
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
        return serd_reader_read_string(reader.get(), bytes(text.c_str())) <= SERD_FAILURE;
    }

private:
    static serd_dataset& self(void* handle) { return *static_cast<serd_dataset*>(handle); }
    static SerdStatus on_base(void* handle, SerdNode const* iri) {
        return serd_env_set_base_uri(self(handle).names_.get(), iri);
    }
    static SerdStatus on_prefix(void* handle, SerdNode const* name, SerdNode const* iri) {
        return serd_env_set_prefix(self(handle).names_.get(), name, iri);
    }

    static SerdStatus on_statement(void* handle, SerdStatementFlags /*flags*/, SerdNode const* /*graph*/,
                                   SerdNode const* subject, SerdNode const* predicate, SerdNode const* object,
                                   SerdNode const* datatype, SerdNode const* language) {
        serd_dataset& it = self(handle);
        ridley::term const type = datatype != nullptr
                                      ? it.resource(*datatype)
                                      : keep(ridley::term_view::iri(ridley::vocabulary::xsd_string));
        it.quads.push_back({it.resource(*subject),
                            it.resource(*predicate),
                            object->type != SERD_LITERAL ? it.resource(*object)
                            : language != nullptr
                                ? keep(ridley::term_view::language_literal(text_of(*object), text_of(*language)))
                                : keep(ridley::term_view::literal(text_of(*object), type.value())),
                            {}});
        return SERD_SUCCESS;
    }

    ridley::term resource(SerdNode const& node) const {
        if (node.type == SERD_BLANK)
            return keep(ridley::term_view::blank_node(text_of(node)));
        SerdNode full = serd_env_expand_node(names_.get(), &node);
        ridley::term iri = keep(ridley::term_view::iri(text_of(full)));
        serd_node_free(&full);
        return iri;
    }

    SerdNode base_ = serd_node_from_string(SERD_URI, bytes(base));
    std::unique_ptr<SerdEnv, decltype(&serd_env_free)> names_{serd_env_new(&base_), serd_env_free};
};

// What Ridley refuses is not compared: serd accepts much that the grammar does not, such as surrogates.
void compare_with_serd(std::string_view input) {
    std::string const text(input);
    ridley::collector ours;
    bool const is_c_string = text.find('\0') == std::string::npos; // serd_reader_read_string takes no other.
    ridley::result const outcome = ridley::parse<ridley::turtle_11, ridley::pedantic>(text, ours, {.base = base});
    if (!outcome || !is_c_string)
        return;
    serd_dataset theirs;
    if (!theirs.read(text) || !ridley::fuzz::isomorphic(ours.quads, theirs.quads))
        ridley::fuzz::require(meets_known_fault(text), "serd reads the same dataset");
}

} // namespace

RIDLEY_FUZZ_TARGET_WITH(ridley::turtle_11, compare_with_serd);
