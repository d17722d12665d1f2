// Shows how to write your own sink, storage policy and strictness policy.
#include <ridley/turtle.hpp>

#include <iostream>

/// A storage policy that turns each quad into one line of text, which the sink then receives.
struct as_text {
    static std::string store(ridley::quad_view const& quad) { return to_string(quad); }
};

/// A strictness policy that enables one of the library's repairs and one of its checks, and adds its own check.
struct https_only {
    static constexpr auto enabled = ridley::switches::repair_language_tags | ridley::switches::check_iris;

    static std::optional<std::string> check(ridley::term_view const& term) {
        if (term.is_iri() && term.value().starts_with("http:"))
            return "use https";
        return std::nullopt;
    }
};

/// A sink that prints quads with their line numbers, prefixes and diagnostics. It stops the parse after two quads.
class first_two {
public:
    ridley::flow operator()(std::string const& text) {
        std::cout << "line " << line_ << ": " << text << '\n';
        return ++seen_ < 2 ? ridley::flow::proceed : ridley::flow::stop;
    }

    void on_position(ridley::position const& where) { line_ = where.line; }
    static void on_prefix(std::string_view name, std::string_view iri) {
        std::cout << name << " is " << iri << '\n';
    }
    static void on_diagnostic(ridley::diagnostic const& report) { std::cout << report << '\n'; }

private:
    std::uint64_t line_ = 0;
    int seen_ = 0;
};

int main() {
    auto const result =
        ridley::parse<ridley::turtle, https_only, as_text>("@prefix ex: <https://example.org/> .\n"
                                                           "ex:puffin ex:page <http://example.org/puffin> .\n"
                                                           "ex:puffin ex:name 'puffin'@en_GB .\n"
                                                           "ex:puffin ex:eats ex:herring, ex:sprat .\n",
                                                           first_two{}, {.keep_going = true});
    return result.stopped() ? 0 : 1;
}
