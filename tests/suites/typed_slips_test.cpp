#include "outside.hpp"
#include "typist.hpp"

#include <iomanip>
#include <map>
#include <random>
#include <set>

using namespace ridley;
using namespace test;

namespace {

struct shares {
    std::size_t typed = 0;
    std::size_t nothing_invented = 0;
    std::size_t on_its_line = 0;
    std::size_t neighbours_kept = 0;

    void add(bool invents, bool is_on_line, bool keeps) {
        ++typed;
        nothing_invented += invents ? 0 : 1;
        on_its_line += is_on_line ? 1 : 0;
        neighbours_kept += keeps ? 1 : 0;
    }

    void print(std::string_view name) const {
        std::cout << std::left << std::setw(18) << name << std::right << std::setw(6) << typed << std::fixed
                  << std::setprecision(1);
        for (std::size_t const part : {nothing_invented, on_its_line, neighbours_kept})
            std::cout << std::setw(17) << 100.0 * static_cast<double>(part) / static_cast<double>(typed) << '%';
        std::cout << '\n';
    }
};

/// Generated labels follow offsets, which a slip moves.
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

/// Three statements of a published file, as they stand there.
class passage {
public:
    passage(typist::statement const* three, options settings) : three_(three), settings_(std::move(settings)) {}

    /// Slips that leave it valid are not counted.
    void measure(typist::edit const& slip, shares& of_kind, shares& total) const {
        std::string const start(detail::between(first(), slip.replaced.data()));
        std::string const text =
            in_place(start + slip.with + std::string(detail::between(detail::end_of(slip.replaced), last())));
        transcript const heard = read<any_syntax>(text, settings_);
        if (heard.accepted)
            return;
        auto const line = static_cast<std::uint64_t>(2 + std::count(start.begin(), start.end(), '\n'));
        std::string const neighbours = std::string(detail::between(first(), detail::end_of(three_[0].back()))) +
                                       '\n' + std::string(detail::between(three_[2].front().data(), last()));
        bool const invents =
            !includes(quads_of(std::string(detail::between(first(), last()))), without_labels(heard.quads));
        bool const is_on_line = heard.diagnostics.front().line == line;
        bool const keeps = includes(without_labels(heard.quads), quads_of(neighbours));
        of_kind.add(invents, is_on_line, keeps);
        total.add(invents, is_on_line, keeps);
        if (environment("RIDLEY_SHOW_MISSES") != nullptr && (invents || !is_on_line || !keeps))
            std::cout << "--- '" << slip.with << "' for '" << slip.replaced << "' on line " << line
                      << (invents ? " invents" : "") << (keeps ? "" : " loses") << '\n'
                      << text << render(heard.diagnostics.front());
        CAPTURE(text);
        CHECK((push<any_syntax>(text, 1 + text.size() / 9, settings_) == heard));
    }

private:
    /// With the indent of the first.
    char const* first() const {
        char const* at = three_[0].front().data();
        while (at[-1] == ' ' || at[-1] == '\t')
            --at;
        return at;
    }
    char const* last() const { return detail::end_of(three_[2].back()); }

    std::string in_place(std::string const& text) const {
        return settings_.syntax == syntax::trig ? "<a:g> {\n" + text + "\n}\n" : '\n' + text + '\n';
    }

    std::multiset<std::string> quads_of(std::string const& text) const {
        transcript const heard = read<any_syntax>(in_place(text), settings_);
        REQUIRE(heard.accepted);
        return without_labels(heard.quads);
    }

    typist::statement const* three_;
    options settings_;
};

void type_into(fs::path const& path, std::map<std::string_view, shares>& by_kind, shares& total) {
    std::string const text = '\n' + contents(path);
    options settings{
        .base = "http://example.org/", .keep_going = true, .syntax = syntax_from_extension(path.string())};
    settings.prefixes = parse<any_syntax>(text, counter{}, settings).prefixes();
    std::vector<std::vector<typist::statement>> const runs = typist::runs_of(text);
    std::vector<typist::statement const*> starts;
    for (std::vector<typist::statement> const& run : runs)
        for (std::size_t at = 0; at + 2 < run.size(); ++at)
            starts.push_back(&run[at]);
    std::mt19937 random(2026);
    for (typist::slip const& kind : typist::all_slips()) {
        for (int tries = 0, left = 12; tries != 500 && left != 0 && !starts.empty(); ++tries) {
            typist::statement const* const three = starts[random() % starts.size()];
            std::vector<typist::edit> edits;
            for (std::size_t at = 0; at != three[1].size(); ++at)
                if (std::optional<typist::edit> const made = kind.type(three[1], at))
                    edits.push_back(*made);
            if (edits.empty())
                continue;
            passage(three, settings).measure(edits[random() % edits.size()], by_kind[kind.name], total);
            --left;
        }
    }
}

} // namespace

TEST_CASE("slips typed into published statements are found, and cost nothing else", "[typed-slips]") {
    std::map<std::string_view, shares> by_kind;
    shares total;
    for (auto const& [variable, usual] :
         {std::pair("RIDLEY_CORPUS", "corpus"), {"RIDLEY_CORPUS_WIDE", "corpus-wide"}}) {
        std::optional<fs::path> const folder = outside(variable, usual);
        if (!folder)
            return;
        for (fs::path const& path : files_in(*folder))
            if (path.extension() == ".ttl" || path.extension() == ".trig")
                type_into(path, by_kind, total);
    }
    std::cout << "slip               typed  nothing invented       on its line   neighbours kept\n";
    for (auto const& [name, of_kind] : by_kind)
        of_kind.print(name);
    total.print("all");
    REQUIRE(total.typed > 777);
    CHECK(total.nothing_invented == total.typed);
    CHECK(total.on_its_line * 100 >= total.typed * 98);
    CHECK(total.neighbours_kept * 100 >= total.typed * 98);
}
