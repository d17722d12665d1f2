// Uses the whole public API as it was released. Add to this file, and change nothing that is in it: a line that
// stops compiling, or a check that fails, is a broken promise.
#include "dialects.hpp"

#include <ridley/fuzz.hpp>
#include <ridley/parallel.hpp>
#include <ridley/ridley.hpp>
#include <ridley/sorted_writer.hpp>
#ifndef _WIN32
#include <ridley/against.hpp>
#endif
#include <ridley/tool.hpp>

#include <iostream>
#include <sstream>

namespace {

using namespace ridley;

static_assert(std::array{RIDLEY_VERSION_MAJOR, RIDLEY_VERSION_MINOR, RIDLEY_VERSION_PATCH}[0] >= 1);
static_assert(dialect<ntriples> && dialect<nquads> && dialect<turtle> && dialect<trig> && dialect<ntriples_11> &&
              dialect<nquads_11> && dialect<turtle_11> && dialect<trig_11> && dialect<turtle_2008> &&
              dialect<turtle_2011> && dialect<trig_2013> && dialect<ntriples_2013> && dialect_policy<any_syntax>);
static_assert(strictness_policy<strict> && strictness_policy<pedantic> && strictness_policy<lenient> &&
              storage_policy<borrowed> && storage_policy<owned> &&
              storage_policy<basic_owned<std::allocator<char>>> && storage_policy<interned> &&
              sink_policy<counter> && sink_policy<collector<id_quad>, id_quad> && byte_source<file> &&
              input<std::string>);
static_assert(pedantic::enabled ==
              (switches::check_iris | switches::check_language_tags | switches::check_lexical_forms |
               switches::refuse_byte_order_mark | switches::refuse_utf16));
static_assert((lenient::enabled &
               ~(switches::repair_iri_characters | switches::repair_encoding | switches::repair_surrogates |
                 switches::repair_unknown_escapes | switches::repair_carriage_returns |
                 switches::repair_extra_quotes | switches::repair_local_names | switches::repair_language_tags |
                 switches::repair_directive_dots | switches::repair_byte_order_marks)) ==
              strictness<switches::none>::enabled);
static_assert(static_cast<int>(diagnostic_code::undeclared_prefix) == 7 &&
              static_cast<int>(diagnostic_code::custom) == 36 && to_string(diagnostic_code::custom) == "custom" &&
              to_string(severity::warning) == "warning");
static_assert(syntax_from_name("trig-2013") == syntax::trig_2013 &&
              syntax_from_extension("a.nt") == syntax::ntriples &&
              syntax_from_media_type("text/turtle") == syntax::turtle &&
              to_string(syntax::nquads_11) == "nquads-1.1");

static_assert(dialect<trig_2007> && syntax_from_name("trig-2007") == syntax::trig_2007);

constexpr std::string_view text = "<a:s> <a:p> \"o\"@en--ltr .\n";

bool terms() {
    triple_view const inner{term_view::blank_node("b", blank_origin::brackets),
                            term_view::iri(vocabulary::rdf_type), term_view::literal("1", vocabulary::xsd_integer)};
    quad_view const borrowed{term_view::custom("k", "v"),
                             term_view::language_literal("x", "en", text_direction::rtl),
                             term_view::triple_term(inner), term_view()};
    quad const kept = keep(borrowed);
    term const& object = kept.object;
    return view(kept) == borrowed && std::hash<quad>{}(kept) == std::hash<quad_view>{}(borrowed) &&
           object.is_triple() && object.triple() == inner && object.view().kind() == term_kind::triple &&
           kept.subject.custom_kind() == "k" && kept.subject.value() == "v" && kept.predicate.is_literal() &&
           kept.predicate.language() == "en" && kept.predicate.direction() == text_direction::rtl &&
           kept.predicate.datatype() == vocabulary::rdf_dir_lang_string && kept.graph.is_default_graph() &&
           inner.subject.is_blank_node() && inner.subject.origin() == blank_origin::brackets &&
           inner.predicate.is_iri() && to_string(inner.subject) == "_:b" && resolve_iri("a:/b", "c") == "a:/c" &&
           file_iri("x").starts_with("file:///");
}

struct listener {
    int calls = 0;
    flow operator()(quad_view const& /*quad*/) { return ++calls > 0 ? flow::proceed : flow::stop; }
    void on_prefix(std::string_view /*name*/, std::string_view /*iri*/) { ++calls; }
    void on_base(std::string_view /*iri*/) { ++calls; }
    void on_version(std::string_view /*version*/) { ++calls; }
    void on_comment(std::string_view /*text*/) { ++calls; }
    void on_graph_begin(term_view const& /*label*/) { ++calls; }
    void on_graph_end() { ++calls; }
    void on_statement_begin() {}
    void on_statement_end() {}
    void on_position(position const& where) {
        calls += where.line == 1 && where.column == where.offset + 1 ? 1 : 0;
    }
    void on_diagnostic(diagnostic const& /*report*/) { ++calls; }
    void on_piece_end() {}
    void on_end() { ++calls; }
};

bool results() {
    listener sink;
    options const settings{.base = "a:",
                           .prefixes = prefix_map{{"", "a:"}},
                           .keep_going = true,
                           .blank_scope = "x",
                           .source_name = std::string("in"),
                           .limits = limits{.max_depth = 8, .max_statement_bytes = 100000},
                           .syntax = syntax::trig};
    result const done =
        parse<any_syntax>("VERSION '1' BASE <b:> PREFIX x: <c:> { :s :p :o } ] . # c", sink, settings);
    diagnostic const& report = done.error();
    return !done && sink.calls == 10 && done.error_count() == 1 && done.warning_count() == 0 &&
           done.diagnostics().size() == 1 && !done.stopped() && done.prefixes().size() == 2 &&
           done.base() == "b:" && report.severity == severity::error &&
           report.code == diagnostic_code::unexpected_token && !report.message.empty() &&
           !report.expected.empty() && report.found == "']'" && report.source == "in" &&
           report.span == byte_span{50, 51} && report.line == 1 && report.column == 51 &&
           report.skipped.end == 53 && report.excerpt.at(report.excerpt_span.begin) == ']' &&
           render(report, render_options{.colour = false}).starts_with(to_string(report));
}

bool ways_in() {
    counter all;
    std::istringstream stream{std::string(text)};
    parse<ntriples, lenient, owned>(stream, all);
    auto pushed = make_push_parser<nquads, pedantic>(all);
    bool const fine = pushed.write(text) && pushed.finish();
    reader<turtle, interned> pulled(text);
    for (id_quad const& each : pulled)
        all(pulled.storage()[each]);
    parse_html<turtle>("<script type='text/turtle'>[] a [].</script>", all, {}, markup::xhtml);
    parse_parallel<trig>(text, all, {}, parallel_options{.threads = 2, .piece_bytes = 100});
    parse_per_worker<trig>(text, std::span(&all, 1));
    collector<pmr::quad> kept;
    parse<turtle>(text, kept, {}, pmr::owned(std::pmr::get_default_resource()));
    interned& ids = pulled.storage();
    static_assert(std::is_same_v<decltype(file::standard_input()), file>);
    return fine && all.count == 6 && pulled.result() && kept.quads.size() == 1 && kept.diagnostics.empty() &&
           ids.size() == 3 && ids.find(ids[term_id{1}]) == ids.intern(term_view::iri("a:s")) &&
           !parse<ntriples>(file("absent", byte_span{0, 1}), all) &&
           visit_dialect(
               syntax::trig,
               []<class Dialect>(std::type_identity<Dialect>) { return std::is_same_v<Dialect, trig>; }) &&
           std::string_view(read_error("x").what()) == "x";
}

bool writers() {
    std::string out;
    std::ostringstream stream;
    parse<turtle>(text, ntriples_writer(out, writer_options{.ascii_only = true, .merge_graphs = true}));
    parse<turtle>(text, nquads_writer(stream));
    parse<turtle>(text, turtle_writer(destination([&out](std::string_view bytes) { out += bytes; })));
    trig_writer by_hand(out);
    by_hand.on_prefix("x", "a:");
    by_hand.finish();
    try {
        by_hand({});
    } catch (write_error const& refusal) {
        return refusal.why() == write_error::cause::unwritable_term && stream.str() == text &&
               out.starts_with(std::string(text).append(text));
    }
    return false;
}

namespace g = ridley::grammar;
using namespace g::literals;

struct marker {
    int count = 0;
};

void act(g::builder& build, std::string_view matched) {
    build.set_subject(build.iri("a:s"));
    build.set_predicate(build.subject());
    build.set_object(build.blank_node(matched));
    build.set_term(build.fresh_blank_node());
    build.emit(build.subject(), build.predicate(), build.object());
    build.emit({build.subject(), build.predicate(), build.object(), build.term()});
    ++build.edit_state<marker>().count;
    build.send(build.state<marker>());
    matched.empty() ? build.error("e", diagnostic_code::custom) : build.warn("w");
}

struct own_tag {
    static constexpr std::string_view name = "own";
    static constexpr std::string_view noun = "one's own";
};
constexpr g::rule<own_tag> own;

constexpr g::feature auto extras = g::bundle(
    g::sends<marker>,
    g::define(own, "own"_word[act] >> g::spaced >> "X"_any_case >> g::unspaced >> g::directive_dot),
    g::extend(g::statement,
              own | g::graph_steps(
                        "{"_t,
                        g::nested(g::term_of(g::object))[([](auto& context) { g::builder_of(context).warn("w"); })],
                        "}"_t)),
    g::wrap(g::verb, [](auto old) { return old; }), g::remove(g::collection),
    g::replace(g::iriref,
               g::iri_token<g::iri_syntax{
                   .relative = true, .escapes_any = false, .any_printable = false, .lower_case_hex = true}>),
    g::replace(g::string_literal_quote,
               g::string_token<g::string_syntax{.quote = '"', .triple_quoted = false, .as_in_2008 = false}>),
    g::replace(g::langtag,
               g::language_token<g::language_syntax{.direction = true, .upper_case = true, .long_subtags = false}>),
    g::replace(g::decimal, g::number_token<g::number_syntax::decimal_or_trailing_dot>),
    g::names_as<g::name_syntax{.inner_dots = true,
                               .leading_digits = true,
                               .local_escapes = true,
                               .numeric_escapes = false,
                               .label_colons = false}>);

struct composed {
    static constexpr auto rules = g::derive<turtle_11>(g::rdf_12, g::draft_terms<>, extras);
};

struct from_nothing {
    static constexpr auto rules = g::derive<g::empty_dialect>(
        g::define(g::statement,
                  g::prefix_token<> >> g::prefixed_name_token<> >> g::label_token<> >> g::end_of_line),
        g::define(g::end_of_line, g::line_break), g::define(g::white_space, g::space_within_line | g::any_space),
        g::define(g::comment, "#"_t >> g::rest_of_line));
};

static_assert(g::feature<decltype(g::common_terms)> && g::feature<decltype(g::rdf_12_terms)> &&
              g::feature<decltype(g::rdf_12_lines)>);

bool toolkit() {
    struct hearing : tracer {
        using tracer::tracer;
        int count = 0;
        void on_event(marker const& sent) { count += sent.count; }
    };
    std::ostringstream trace;
    hearing sink(trace);
    return parse<composed>("own x. { 1 }", sink).warning_count() == 2 && sink.count == 1 &&
           trace.str().starts_with("statement") && g::ebnf<from_nothing>().starts_with("document") &&
           trace_step{}.what == trace_step::outcome::entered;
}

bool fuzzing() {
    std::string const document = fuzz::generate<ntriples>(1, 2);
    fuzz::check<ntriples>(document);
    fuzz::check_subset<ntriples, turtle>(document);
    try {
        fuzz::require(fuzz::dictionary<ntriples>().empty(), "no tokens");
    } catch (fuzz::finding const&) {
        return fuzz::isomorphic({}, {});
    }
    return false;
}

bool worker_storages() {
    collector<id_quad> ids;
    std::array<interned, 1> terms;
    parse_per_worker<trig>(text, std::span(&ids, 1), {}, {}, terms[0]);
    parse_per_worker<trig, interned>(text, std::span(&ids, 1), {}, {}, std::span(terms));
    return ids.quads.size() == 2 && ids.quads[0] == ids.quads[1] && terms[0].size() == 3;
}

void close_document(g::builder& build) {
    ++build.edit_state<marker>([](marker& edited) { --edited.count; }).count;
    build.emit(build.list({}), build.iri("a:p"), build.list(std::vector{build.iri("a:o")}));
}

struct sampled_tag {
    static constexpr std::array samples{"a"};
};
constexpr g::rule<sampled_tag> sampled;

struct beyond_turtle {
    static constexpr auto rules = g::derive<g::empty_dialect>(
        g::define(g::statement, g::block_steps("{"_t, g::graph_as_term(sampled), "}"_t)),
        g::define(sampled, g::varname_token | (":"_t >> g::pn_local_token)),
        g::define(g::white_space, g::any_space), g::define(g::comment, "#"_t >> g::rest_of_line),
        g::at_document_end(close_document));
};

bool own_grammars() {
    std::string_view const iri = "<a:b>";
    auto rdf = embed<ntriples, strict>(iri, counter{}, options{});
    term read;
    bool const matched = boost::spirit::x3::parse(iri.begin(), iri.end(), rdf[g::as_term(g::iri)], read);
    term_result const alone = parse_term<ntriples, strict>(iri, options{});
    writer_options const taught{.generalised = true,
                                .spell_custom = [](term_view const&) { return std::string("?"); }};
    std::array const words{"tool", "--check", "--max-depth=9", "no such file"};
    return rdf.finish(matched) && alone && alone.term == read && parse<beyond_turtle>("{ a }", counter{}) &&
           fuzz::never_generated<beyond_turtle>(9).empty() &&
           run_tool<ntriples>(4, words.data(), taught, options{}) == 2;
}

bool advice() {
    diagnostic const report = parse<turtle>("<a:s> <a:p> 1 ,\n a <a:T> .", counter{}).error();
    related_place const other = report.related.value_or(related_place{"", {}, 1, 1, "", {}});
    suggested_edit const edit = report.suggestion.value_or(suggested_edit{{}, 1, 1, ""});
    return report.code == diagnostic_code::wrong_separator &&
           static_cast<int>(diagnostic_code::inner_quote) == 38 &&
           to_string(diagnostic_code::merge_marker) == "merge-marker" &&
           to_string(diagnostic_code::foreign_comment) == "foreign-comment" && !other.label.empty() &&
           other.span.begin == 17 && other.line == 2 && other.column == 2 &&
           other.excerpt.at(other.excerpt_span.begin) == 'a' && edit.span == report.span && edit.line == 1 &&
           edit.column == 15 && edit.text == ";";
}

struct text_source {
    std::size_t at = 0;
    static std::uint64_t size() { return text.size(); }
    void seek(std::uint64_t offset) { at = static_cast<std::size_t>(offset); }
    std::size_t read(std::span<char> buffer) {
        return text.copy(buffer.data(), buffer.size(),
                         std::exchange(at, std::min(at + buffer.size(), text.size())));
    }
};
static_assert(seekable_source<text_source>);

[[maybe_unused]] void add_quads(g::builder& build) {
    build.add(build.subject(), build.predicate(), build.object());
    build.add({build.subject(), build.predicate(), build.object(), build.term()});
}

bool other_programs() {
    interned ids;
    reader<ntriples, interned> pulled(byte_range(text_source{}, {0, 1}), {.default_graph = "a:g"}, std::ref(ids));
    pulled.on_diagnostic([](diagnostic const& /*report*/) {});
    bool const reads = ids[pulled.next()->graph].is_iri() && pulled.position().value().line == 1 &&
                       pulled.prefixes().empty() && pulled.base().empty();
    counter all;
    push_parser_for<ntriples, collector<>, owned, strict> pushed(collector<>{});
    parse<ntriples>(
        text, filtered([](quad_view const& each) { return each < quad_view{each.object}; },
                       transformed([](quad_view const& each) { return keep(each); }, forked(all, pushed.sink()))));
    prefix_map const prefixes{{"x", "a:"}};
    return reads && all.count == 1 && std::is_same_v<decltype(pushed.storage()), owned&> &&
           value_as<int>(literal_of(1)) == 1 && value_as<double>(literal_of(0.1)) == 0.1 &&
           value_as<bool>(literal_of(true)) && literal_of(1) < literal_of(2) &&
           std::hash<term>{}(term_view()) == std::hash<term>{}(term()) && expand_name("x:b", prefixes) == "a:b" &&
           shorten_iri("a:b", prefixes) == "x:b" && relative_iri("a:/b", "a:/c") == "c" &&
           file_path(file_iri("x")).value().filename() == "x";
}

bool rewriting() {
    struct : counter {
        void on_trailing_comment() { ++count; }
        void on_comment(std::string_view /*text*/) {}
    } trailing;
    std::string out;
    constexpr writer_options how{.keep_comments = true,
                                 .skolem_base = "a:",
                                 .indent = " ",
                                 .sparql_directives = true,
                                 .relative = true,
                                 .base = "a:/"};
    sorted_writer writer(out, syntax::turtle, how);
    parse<turtle>("_:b <a:/p> 1 . # c", forked(writer, trailing));
    writer.finish();
    return trailing.count == 2 && out == "# c\n<a:b> <p> 1 .\n";
}

bool other_parsers() {
#ifdef _WIN32
    return true; // That header is for POSIX systems.
#else
    fuzz::against_options const how{.seconds = 60,
                                    .documents = 1,
                                    .seed = 1,
                                    .findings = {},
                                    .extension = "nt",
                                    .near_misses = false,
                                    .disputed = false,
                                    .timeout = 60,
                                    .isolated = false};
    fuzz::cause const found =
        fuzz::against<ntriples>([](std::string_view) { return std::optional<std::string>(); }, how).at(0);
    using symptom = fuzz::cause::symptom;
    [[maybe_unused]] constexpr std::array others{symptom::wrong_dataset, symptom::accepted, symptom::crash,
                                                 symptom::hang, symptom::not_nquads};
    [[maybe_unused]] int (*const program)(int, char const* const*, fuzz::against_options const&) =
        fuzz::run_against<ntriples>;
    return found.what == symptom::refused && found.is_valid && found.input.empty() && found.expected.empty() &&
           found.came.empty() && found.productions.empty();
#endif
}

static_assert(boost::hana::contains(g::productions<turtle>, g::collection));
static_assert(!boost::hana::contains(g::productions<ntriples>, g::collection));
static_assert(g::productions<turtle>[g::iriref].name == "IRIREF");
[[maybe_unused]] constexpr auto body_of_iri = g::productions<turtle>[g::iri].body();

bool reporting() {
    push_parser<ntriples, strict, counter, borrowed, terse> chunks(counter{});
    chunks.write(" x");
    diagnostic const brief = chunks.finish().error();
    return brief.code == diagnostic_code::unexpected_token && brief.column == 2 && brief.message.empty() &&
           !parse<ntriples, detailed>(" x", counter{}).error().message.empty();
}

} // namespace

int main() {
    int failures = 0;
    for (auto const& [name, check] : {std::pair{"terms", &terms},
                                      {"results", &results},
                                      {"ways in", &ways_in},
                                      {"writers", &writers},
                                      {"toolkit", &toolkit},
                                      {"workers' storages", &worker_storages},
                                      {"own grammars", &own_grammars},
                                      {"advice", &advice},
                                      {"other programs", &other_programs},
                                      {"rewriting", &rewriting},
                                      {"other parsers", &other_parsers},
                                      {"reporting", &reporting},
                                      {"fuzzing", &fuzzing}}) {
        bool const holds = check();
        std::cout << name << (holds ? ": kept\n" : ": BROKEN\n");
        failures += holds ? 0 : 1;
    }
    return failures;
}
