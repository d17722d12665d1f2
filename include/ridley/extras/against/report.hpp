#pragma once

// Writes the causes that were found, both as a readable report and as a test suite in the W3C's format.

#include <ridley/core/diagnostic/message.hpp>
#include <ridley/core/model/dialect_traits.hpp>
#include <ridley/core/model/print.hpp>
#include <ridley/core/model/stable_hash.hpp>
#include <ridley/extras/against/cause.hpp>

#include <fstream>
#include <span>

namespace ridley::detail::comparison {

class findings_folder {
public:
    /// Creates the findings folder, unless `options.findings` is empty. Throws `std::runtime_error` if the folder
    /// already has a `manifest.ttl` or `report.txt` that this class did not write.
    findings_folder(fuzz::against_options const& options, dialect_traits const& traits)
        : folder_(options.findings), traits_(traits),
          extension_(!options.extension.empty() ? options.extension
                                                : select_by_syntax({"ttl", "trig", "nt", "nq"})) {
        if (!std::all_of(extension_.begin(), extension_.end(), is_alphanumeric))
            throw std::runtime_error(
                to_text({"the extension ", quote(extension_), " may have only letters and digits"}));
        if (folder_.empty())
            return;
        for (char const* const name : {"manifest.ttl", "report.txt"})
            if (std::string line; std::getline(std::ifstream(folder_ / name), line) && line != first_line)
                throw std::runtime_error((folder_ / name).string() +
                                         " would be overwritten; choose another folder");
        std::filesystem::create_directories(folder_);
        write({});
    }

    std::string const& extension() const noexcept { return extension_; }

    std::string report_of(std::span<fuzz::cause const> causes) const {
        std::string text;
        for (fuzz::cause const& each : causes) {
            append(text, {titles[static_cast<std::size_t>(each.what)],
                          folder_.empty() ? "" : ": " + input_file_of(each), "\n"});
            add_field(text, "input", each.input);
            add_field(text, "expected",
                      !each.is_valid          ? "a refusal: " + each.expected
                      : each.expected.empty() ? "no quads"
                                              : each.expected);
            bool const has_no_quads = each.what == symptom::accepted || each.what == symptom::wrong_dataset;
            add_field(text, "came", !each.came.empty() ? each.came : has_no_quads ? "no quads" : "nothing");
            add_field(text, "productions", productions_of(each));
            text += '\n';
        }
        return text;
    }

    /// Writes the inputs, the report and the manifest, and replaces what this run wrote before. Inputs from earlier
    /// runs are kept. They cannot clash with new inputs, because each file's name contains a hash of its contents.
    void write(std::span<fuzz::cause const> causes) {
        if (folder_.empty())
            return;
        for (std::filesystem::path const& outdated : std::exchange(written_, {}))
            std::filesystem::remove(outdated);
        for (fuzz::cause const& each : causes) {
            save_example(input_file_of(each), each.input);
            if (has_expected_file(each)) {
                std::filesystem::create_directories(folder_ / "expected");
                save_example(expected_file_of(each), each.expected);
            }
        }
        save("report.txt", to_text({first_line, "\n\n", report_of(causes)}));
        save("manifest.ttl", manifest_of(causes));
    }

private:
    using symptom = fuzz::cause::symptom;

    static constexpr std::string_view first_line =
        "# The findings of Ridley's fuzzing kit. The next run writes this file anew.";
    static constexpr std::array names{"refused", "wrong-dataset", "accepted", "crash", "hang", "not-nquads"};
    static constexpr std::array titles{"A valid document is refused",
                                       "The dataset is wrong",
                                       "An invalid document is accepted",
                                       "It crashes",
                                       "It hangs",
                                       "The output is not N-Quads"};

    /// Picks the text for the tested dialect from four texts, which are for Turtle, TriG, N-Triples and N-Quads in
    /// that order.
    std::string select_by_syntax(std::array<char const*, 4> const& texts) const {
        return texts[(traits_.line_based ? 2U : 0U) + (traits_.has_graphs ? 1U : 0U)];
    }

    static std::string name_of(fuzz::cause const& cause) {
        return to_text({names[static_cast<std::size_t>(cause.what)], "-",
                        hex(static_cast<std::uint32_t>(stable_mix(0, cause.input) >> 32), 8)});
    }
    std::string input_file_of(fuzz::cause const& cause) const { return name_of(cause) + '.' + extension_; }
    std::string expected_file_of(fuzz::cause const& cause) const {
        return "expected/" + name_of(cause) + (traits_.has_graphs ? ".nq" : ".nt");
    }

    /// Returns whether a file with the expected dataset is written for a cause. Line-based formats get none,
    /// because their W3C suites test only the syntax.
    bool has_expected_file(fuzz::cause const& cause) const noexcept {
        return cause.is_valid && !traits_.line_based;
    }

    static std::string productions_of(fuzz::cause const& cause) {
        std::string text;
        for (std::string const& name : cause.productions)
            append(text, {text.empty() ? "" : ", ", name});
        return text.empty() ? "the plainest statement" : text;
    }

    /// Appends a labelled value to the report. The value is cut to eight lines of limited length, and is made safe
    /// to print on a terminal.
    static void add_field(std::string& text, std::string_view label, std::string_view value) {
        for (int lines = 0; !value.empty() && lines != 8; ++lines, label = "") {
            std::string_view const line = value.substr(0, value.find('\n'));
            value.remove_prefix(std::min(line.size() + 1, value.size()));
            std::string_view const shown = truncate_utf8(line, 300);
            append(text, {"  ", label, std::string(13 - label.size(), ' '), printable(shown),
                          shown.size() < line.size() || (lines == 7 && !value.empty()) ? " ...\n" : "\n"});
        }
    }

    std::string manifest_of(std::span<fuzz::cause const> causes) const {
        std::string list;
        std::string entries;
        for (fuzz::cause const& each : causes) {
            std::string const name = name_of(each);
            std::string const comment =
                to_text({titles[static_cast<std::size_t>(each.what)], ": ", productions_of(each)});
            append(list, {"\t\t<#", name, ">\n"});
            append(entries,
                   {"\n<#", name, "> a rdft:Test", select_by_syntax({"Turtle", "Trig", "NTriples", "NQuads"}),
                    has_expected_file(each) ? "Eval"
                    : each.is_valid         ? "PositiveSyntax"
                                            : "NegativeSyntax",
                    " ;\n\tmf:name \"", name, "\" ;\n\trdfs:comment ", to_string(term_view::literal(comment)),
                    " ;\n\tmf:action <", input_file_of(each),
                    has_expected_file(each) ? "> ;\n\tmf:result <" + expected_file_of(each) : "", "> .\n"});
        }
        return to_text({first_line, R"(

@prefix mf: <http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix rdft: <http://www.w3.org/ns/rdftest#> .

<> a mf:Manifest ;
)",
                        "\tmf:entries (\n", list, "\t) .\n", entries});
    }

    void save(std::string const& name, std::string const& text) const {
        if (!(std::ofstream(folder_ / name, std::ios::binary) << text << std::flush))
            throw std::runtime_error("cannot write " + (folder_ / name).string());
    }

    void save_example(std::string const& name, std::string const& text) {
        if (!std::filesystem::exists(folder_ / name))
            written_.push_back(folder_ / name);
        save(name, text);
    }

    std::filesystem::path folder_;
    dialect_traits traits_;
    std::string extension_;
    /// The example files that this run created. They are deleted before each rewrite, because a better example may
    /// have replaced one of them.
    std::vector<std::filesystem::path> written_;
};

} // namespace ridley::detail::comparison
