// Checks that readers, adaptors, worker threads, files and byte ranges all give the same results as `parse`.

#include "../properties.hpp"

#include <ridley/adaptors.hpp>
#include <ridley/any_syntax.hpp>
#include <ridley/core/model/stable_hash.hpp>
#include <ridley/extras/fuzz/finding.hpp>
#include <ridley/extras/fuzz/transcript.hpp>
#include <ridley/file.hpp>
#include <ridley/parallel.hpp>

#include <unistd.h>

#include <fstream>
#include <sstream>

using ridley::any_syntax;
using ridley::fuzz::require;

namespace {

class entry_point_checker {
public:
    explicit entry_point_checker(std::string_view text)
        : text_(text),
          seed_(ridley::detail::stable_mix(0, text)), settings_{.base = "a:/",
                                                                .keep_going = true,
                                                                .source_name = "input",
                                                                .syntax = static_cast<ridley::syntax>(seed_ % 4),
                                                                .default_graph = seed_ % 7 == 0 ? "a:g" : ""} {
        expected_.close(ridley::parse<any_syntax>(text, expected_, settings_));
    }

    void check_reader() const {
        ridley::reader<any_syntax> quads(std::istringstream{std::string(text_)}, settings_);
        ridley::collector collected;
        quads.on_diagnostic([&collected](ridley::diagnostic const& report) { collected.on_diagnostic(report); });
        for (ridley::quad_view const& quad : quads) {
            collected(quad);
            require(quads.position().value().offset < text_.size(), "a statement starts inside the input");
            require(quads.base().find(':') != std::string::npos && quads.prefixes().size() < text_.size(),
                    "a reader has its scope");
        }
        require(collected.quads == expected_.quads && collected.diagnostics == expected_.diagnostics,
                "a reader gives what parse does");
        std::ostringstream printed;
        if (!quads.result())
            require(ridley::detail::is_utf8((printed << quads.result().error(), printed.str())),
                    "an error is safe to print");
    }

    void check_adaptors() const {
        ridley::detail::transcript recorded;
        ridley::counter count;
        auto const copied = [](ridley::quad_view const& quad) { return keep(quad); };
        recorded.close(ridley::parse<any_syntax>(
            text_,
            ridley::filtered([](auto const&) { return true; },
                             ridley::transformed(copied, ridley::forked(recorded, count))),
            settings_));
        require(recorded == expected_ && count.count == expected_.quads.size(), "adaptors pass all on");
        ridley::result const stopped = ridley::parse<any_syntax>(
            text_, [](ridley::quad_view const&) { return ridley::flow::stop; }, settings_);
        require(stopped.stopped() != expected_.quads.empty(), "a sink can stop the parse");
    }

    void check_workers() const {
        std::array<ridley::collector<ridley::id_quad>, 2> sinks;
        ridley::interned terms;
        ridley::parse_per_worker<any_syntax>(text_, std::span(sinks), settings_, {2, 16 + seed_ / 8 % 200}, terms);
        std::vector<ridley::quad> quads;
        for (auto const& sink : sinks)
            for (ridley::id_quad const& ids : sink.quads)
                quads.push_back(keep(terms[ids]));
        require(std::is_permutation(quads.begin(), quads.end(), expected_.quads.begin(), expected_.quads.end()),
                "workers together get every quad once");
        for (ridley::quad const& quad : quads)
            require(terms.find(quad.object) == terms.intern(quad.object), "a term is interned once");
    }

    void check_file() const {
        std::filesystem::path const path =
            std::filesystem::temp_directory_path() / ("ridley-fuzz-" + std::to_string(::getpid()));
        std::ofstream(path, std::ios::binary) << text_;
        ridley::detail::transcript recorded;
        recorded.close(ridley::parse<any_syntax>(ridley::file(path), recorded, settings_));
        ridley::collector ranges;
        std::uint64_t const middle = seed_ / 8 % (text_.size() + 1);
        bool const supports_ranges = settings_.syntax <= ridley::syntax::nquads;
        for (ridley::byte_span const range : {ridley::byte_span{0, middle}, {middle, text_.size()}})
            ridley::parse<any_syntax>(ridley::file(path, range), ranges, settings_);
        std::filesystem::remove(path);
        require(recorded == expected_, "a file gives what its text does");
        // If the file looks like another format or an archive, the parse of the whole file ends at once. A byte
        // range that starts later in the file does not see that, so the results cannot be compared.
        bool const has_ended =
            !expected_.diagnostics.empty() && expected_.diagnostics.back().skipped == ridley::byte_span{};
        require(supports_ranges ? has_ended || ranges.quads == expected_.quads : ranges.quads.empty(),
                "byte ranges have each line once");
        require(!ridley::parse<any_syntax>(ridley::file(path), ranges, settings_), "a missing file is an error");
    }

private:
    std::string_view text_;
    std::uint64_t seed_;
    ridley::options settings_;
    ridley::detail::transcript expected_;
};

} // namespace

void fuzzing::check_entry_points(std::string_view input) {
    entry_point_checker const checker(input);
    checker.check_reader();
    checker.check_adaptors();
    checker.check_workers();
    checker.check_file();
}
