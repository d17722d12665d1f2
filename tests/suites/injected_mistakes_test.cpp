#include "external_suites.hpp"
#include "mistake_injector.hpp"

#include <iomanip>
#include <map>
#include <random>
#include <set>

using namespace ridley;
using namespace test;

namespace {

struct tally {
    std::size_t count = 0;
    std::size_t nothing_invented = 0;
    std::size_t on_its_line = 0;
    std::size_t neighbours_kept = 0;

    void add(bool invents, bool is_on_line, bool keeps) {
        ++count;
        nothing_invented += invents ? 0 : 1;
        on_its_line += is_on_line ? 1 : 0;
        neighbours_kept += keeps ? 1 : 0;
    }

    void print(std::string_view name) const {
        std::cout << std::left << std::setw(18) << name << std::right << std::setw(6) << count << std::fixed
                  << std::setprecision(1);
        for (std::size_t const part : {nothing_invented, on_its_line, neighbours_kept})
            std::cout << std::setw(17) << 100.0 * static_cast<double>(part) / static_cast<double>(count) << '%';
        std::cout << '\n';
    }
};

/// Returns the quads as text, with `[]` for every blank node. Generated labels depend on byte offsets, and an
/// injected mistake changes those offsets.
std::multiset<std::string> without_labels(std::vector<quad> const& quads) {
    std::multiset<std::string> all;
    for (quad const& each : quads) {
        std::string text;
        for (term const* const part : {&each.subject, &each.predicate, &each.object, &each.graph})
            text += part->is_blank_node() ? "[] " : to_string(*part) + ' ';
        all.insert(text);
    }
    return all;
}

bool includes(std::multiset<std::string> const& all, std::multiset<std::string> const& some) {
    return std::includes(all.begin(), all.end(), some.begin(), some.end());
}

/// Holds three consecutive statements of a corpus file, with their original layout.
class excerpt {
public:
    excerpt(injector::statement const* three, options settings) : three_(three), settings_(std::move(settings)) {}

    /// Applies the edit to the middle statement, parses the excerpt, and adds the outcome to both tallies. An edit
    /// that leaves the excerpt valid is not counted.
    void measure(injector::edit const& mistake, tally& of_kind, tally& total) const {
        std::string const start(detail::between(first(), mistake.replaced.data()));
        std::string const text = as_document(
            start + mistake.with + std::string(detail::between(detail::end_of(mistake.replaced), last())));
        transcript const parsed = read<any_syntax>(text, settings_);
        if (parsed.accepted)
            return;
        auto const line = static_cast<std::uint64_t>(2 + std::count(start.begin(), start.end(), '\n'));
        std::string const neighbours = std::string(detail::between(first(), detail::end_of(three_[0].back()))) +
                                       '\n' + std::string(detail::between(three_[2].front().data(), last()));
        bool const invents =
            !includes(quads_of(std::string(detail::between(first(), last()))), without_labels(parsed.quads));
        bool const is_on_line = parsed.diagnostics.front().line == line;
        bool const keeps = includes(without_labels(parsed.quads), quads_of(neighbours));
        of_kind.add(invents, is_on_line, keeps);
        total.add(invents, is_on_line, keeps);
        if (environment("RIDLEY_SHOW_MISSES") != nullptr && (invents || !is_on_line || !keeps))
            std::cout << "--- '" << mistake.with << "' for '" << mistake.replaced << "' on line " << line
                      << (invents ? " invents" : "") << (keeps ? "" : " loses") << '\n'
                      << text << render(parsed.diagnostics.front());
        CAPTURE(text);
        CHECK((push<any_syntax>(text, 1 + text.size() / 9, settings_) == parsed));
    }

private:
    /// Returns the start of the excerpt, including the indentation of its first statement.
    char const* first() const {
        char const* at = three_[0].front().data();
        while (at[-1] == ' ' || at[-1] == '\t')
            --at;
        return at;
    }
    char const* last() const { return detail::end_of(three_[2].back()); }

    std::string as_document(std::string const& text) const {
        return settings_.syntax == syntax::trig ? "<a:g> {\n" + text + "\n}\n" : '\n' + text + '\n';
    }

    std::multiset<std::string> quads_of(std::string const& text) const {
        transcript const parsed = read<any_syntax>(as_document(text), settings_);
        REQUIRE(parsed.accepted);
        return without_labels(parsed.quads);
    }

    injector::statement const* three_;
    options settings_;
};

void inject_into_file(fs::path const& path, std::map<std::string_view, tally>& by_kind, tally& total) {
    std::string const text = '\n' + contents(path);
    options settings{
        .base = "http://example.org/", .keep_going = true, .syntax = syntax_from_extension(path.string())};
    settings.prefixes = parse<any_syntax>(text, counter{}, settings).prefixes();
    std::vector<std::vector<injector::statement>> const groups = injector::statement_groups(text);
    std::vector<injector::statement const*> starts;
    for (std::vector<injector::statement> const& group : groups)
        for (std::size_t at = 0; at + 2 < group.size(); ++at)
            starts.push_back(&group[at]);
    std::mt19937 random(2026);
    for (injector::mistake const& kind : injector::all_mistakes()) {
        for (int tries = 0, left = 12; tries != 500 && left != 0 && !starts.empty(); ++tries) {
            injector::statement const* const three = starts[random() % starts.size()];
            std::vector<injector::edit> edits;
            for (std::size_t at = 0; at != three[1].size(); ++at)
                if (std::optional<injector::edit> const made = kind.inject(three[1], at))
                    edits.push_back(*made);
            if (edits.empty())
                continue;
            excerpt(three, settings).measure(edits[random() % edits.size()], by_kind[kind.name], total);
            --left;
        }
    }
}

} // namespace

TEST_CASE("a mistake injected into real data is located, and its neighbours are kept", "[injected-mistakes]") {
    std::map<std::string_view, tally> by_kind;
    tally total;
    for (auto const& [variable, default_folder] :
         {std::pair("RIDLEY_CORPUS", "corpus"), {"RIDLEY_CORPUS_WIDE", "corpus-wide"}}) {
        std::optional<fs::path> const folder = find_suite(variable, default_folder);
        if (!folder)
            return;
        for (fs::path const& path : files_in(*folder))
            if (path.extension() == ".ttl" || path.extension() == ".trig")
                inject_into_file(path, by_kind, total);
    }
    std::cout << "mistake            count  nothing invented       on its line   neighbours kept\n";
    for (auto const& [name, of_kind] : by_kind)
        of_kind.print(name);
    total.print("all");
    REQUIRE(total.count > 777);
    CHECK(total.nothing_invented == total.count);
    CHECK(total.on_its_line * 100 >= total.count * 98);
    CHECK(total.neighbours_kept * 100 >= total.count * 98);
}
