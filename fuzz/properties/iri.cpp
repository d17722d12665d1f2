#include "../properties.hpp"

#include <ridley/any_syntax.hpp>
#include <ridley/extras/fuzz/checks.hpp>

using ridley::fuzz::require;

namespace {

/// Removes dot segments as in RFC 3986 section 5.2.4. It uses a stack of segments, so that it is independent of the
/// library's implementation, which it is compared with.
std::string without_dot_segments(std::string path) {
    while (path.starts_with("../") || path.starts_with("./"))
        path.erase(0, path.find('/') + 1);
    std::vector<std::string> kept;
    for (std::size_t at = 0, end = 0; at < path.size() && path != "." && path != ".."; at = end) {
        end = std::min(path.find('/', at + 1), path.size());
        std::string const segment = path.substr(at, end - at);
        if (segment == "/.." && !kept.empty())
            kept.pop_back();
        if (segment != "/." && segment != "/..")
            kept.push_back(segment);
        else if (end == path.size())
            kept.emplace_back("/");
    }
    std::string joined;
    for (std::string const& segment : kept)
        joined += segment;
    return joined;
}

/// Resolves a reference as in RFC 3986 section 5.2.2, for comparison with the library's result.
std::string resolved(std::string_view base_text, std::string_view text) {
    ridley::detail::iri_parts const base(base_text);
    ridley::detail::iri_parts target(text);
    std::string path(target.path);
    bool const inherits = target.scheme.empty() && target.authority.empty();
    if (inherits && path.empty())
        return std::string(base.scheme)
            .append(base.authority)
            .append(base.path)
            .append(target.query.empty() ? base.query : target.query)
            .append(target.fragment);
    if (inherits && path[0] != '/')
        path.insert(
            0, base.path.empty() && !base.authority.empty() ? "/" : base.path.substr(0, base.path.rfind('/') + 1));
    return std::string(target.scheme.empty() ? base.scheme : target.scheme)
        .append(inherits ? base.authority : target.authority)
        .append(without_dot_segments(path))
        .append(target.query)
        .append(target.fragment);
}

} // namespace

/// Checks the resolution and the validation of IRIs. The input consists of a base, a space and a reference.
void fuzzing::check_iri(std::string_view input) {
    using namespace ridley::detail;
    std::string const base(input.substr(0, input.find(' ')));
    std::string const reference(input.substr(input.find(' ') + 1));
    std::optional<std::string> const target = ridley::resolve_iri(base, reference);
    require(target.has_value() == (has_scheme(base) || has_scheme(reference)), "only a scheme is needed");
    require(!target || *target == resolved(base, reference), "resolution follows RFC 3986");

    if (!has_scheme(base) || contains<iri_stop>(base + reference) || !is_utf8(base) || !is_utf8(reference))
        return;
    std::string const document = "<a:s> <a:p> <" + reference + "> .";
    ridley::collector collected;
    require(ridley::parse<ridley::turtle>(document, collected, {.base = base}) &&
                collected.quads.at(0).object.value() == (has_scheme(reference) ? reference : *target),
            "the parser resolves a relative IRI, and leaves an absolute one");
    bool const is_valid =
        faulty_iri_component(reference).empty() && faulty_iri_component(collected.quads[0].object.value()).empty();
    require(static_cast<bool>(ridley::parse<ridley::turtle, ridley::pedantic>(document, ridley::counter{},
                                                                              {.base = base})) == is_valid,
            "the quick check of an IRI agrees with the full one");
}
