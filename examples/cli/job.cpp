// Chooses the syntax and the parser options for each input file.

#include "job.hpp"

#include "extensions.hpp"
#include "input.hpp"
#include "links.hpp"

#include <ridley/any_syntax.hpp>
#include <ridley/core/model/stable_hash.hpp>

#include <random>

namespace cli {
namespace {

/// Makes a blank node scope for `--skolemize` when the user has given none. For a file it is a hash of the file's
/// location, so it is the same in every run and for every `--part`, even if the contents change. For a pipe it is
/// random. The hash must not change between releases, because users may have published the resulting IRIs.
std::string default_skolem_scope(std::string_view location_iri) {
    using ridley::detail::stable_mix;
    using ridley::detail::to_hex;
    std::uint64_t number = stable_mix(0, location_iri);
    if (location_iri.empty()) {
        std::random_device random;
        number = std::uint64_t{random()} << 32 | random();
    }
    return to_hex(static_cast<std::uint32_t>(number >> 32), 8) + to_hex(static_cast<std::uint32_t>(number), 8);
}

} // namespace

bool is_regular_input(std::string const& name) {
    std::error_code ignored;
    return name != "-" && std::filesystem::is_regular_file(name, ignored) && !descriptor_from_name(name);
}

job make_job(arguments const& args, std::size_t index, console& messages) {
    job next{args.files[index]};
    next.source_name = next.name == "-" ? "<stdin>" : next.name.empty() ? "''" : next.name;
    bool const is_file = is_regular_input(next.name);
    next.location_iri = is_file ? ridley::file_iri(next.name) : "";
    std::error_code ignored;
    next.is_replaced = is_file && std::filesystem::equivalent(next.name, args.output_file, ignored);
    next.blank_scope = args.reading.blank_scope;
    if (!args.skolem_base.empty() && next.blank_scope.empty())
        next.blank_scope = default_skolem_scope(next.location_iri);
    if (args.files.size() > 1)
        next.blank_scope += std::to_string(index + 1).insert(0, "f");
    std::string const kind = args.input_syntax.empty() ? extension_of(next.name) : '.' + args.input_syntax;
    std::optional<ridley::syntax> syntax = args.input_syntax.empty() ? ridley::syntax_from_extension(kind)
                                                                     : ridley::syntax_from_name(args.input_syntax);
    if (equal_ignoring_case(kind, ".html") || equal_ignoring_case(kind, ".htm"))
        next.markup = ridley::markup::html;
    if (equal_ignoring_case(kind, ".xhtml"))
        next.markup = ridley::markup::xhtml;
    if (next.markup && args.part)
        throw std::runtime_error("--part is for N-Triples and N-Quads, not for pages");
    if (next.markup)
        syntax = ridley::syntax::turtle;
    // A pipe or a descriptor defaults to TriG, as standard input does. A missing file or a tar archive is not
    // refused here, because reading it gives a more helpful message.
    if (!syntax && is_file && !input(next.name, std::nullopt, messages).is_tar())
        throw std::runtime_error("cannot tell the syntax of " + next.name + " from its extension; name it with -i");
    next.syntax = syntax.value_or(ridley::syntax::trig);
    return next;
}

ridley::options options_for(job const& next, arguments const& args) {
    ridley::options settings = args.reading;
    settings.source_name = next.source_name;
    settings.blank_scope = next.blank_scope;
    settings.syntax = next.syntax;
    return settings;
}

ridley::prefix_map prefixes_of(std::string const& name, console& messages, std::string_view base) {
    try {
        input in(name, std::nullopt, messages);
        ridley::result const outcome = ridley::parse<ridley::any_syntax>(
            in, ridley::counter(), {.base = base, .syntax = ridley::syntax::trig});
        if (outcome)
            return outcome.prefixes();
        messages.report(outcome.error());
    } catch (tar_archive const&) {
        throw std::runtime_error("--prefixes: " + name + ": " + std::string(tar_advice));
    }
    throw std::runtime_error("--prefixes: cannot take them from " + name);
}

} // namespace cli
