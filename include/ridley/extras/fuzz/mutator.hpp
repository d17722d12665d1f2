#pragma once

// The parts of a libFuzzer target that do not depend on the dialect's type.

#include <ridley/extras/fuzz/document_generator.hpp>
#include <ridley/extras/fuzz/finding.hpp>

#include <cstdio>
#include <cstdlib>
#include <fstream>

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace ridley::detail {

/// Runs a check on one input. If the check throws `fuzz::finding`, this prints the property and aborts, which makes
/// libFuzzer save the input.
template <std::invocable<std::string_view> Check>
int run_check(Check const& check, std::uint8_t const* data, std::size_t size) {
    try {
        check(std::string_view(reinterpret_cast<char const*>(data), size));
    } catch (fuzz::finding const& found) {
        static_cast<void>(std::fprintf(stderr, "ridley: this does not hold: %s\n", found.what()));
        std::abort();
    }
    return 0;
}

/// A custom mutator for libFuzzer that knows the dialect's tokens and can generate valid statements.
class mutator {
public:
    mutator(description const& grammar, generation::reference_parser reference)
        : grammar_(grammar), reference_(std::move(reference)),
          generator_(grammar, reference_, generation::allowed_forms::all), tokens_(tokens_of(grammar)) {}

    /// Mutates the input in place and returns its new size. Three calls in four use libFuzzer's own mutations. The
    /// others insert a token, insert valid statements, or replace the input with a generated document.
    std::size_t operator()(std::uint8_t* data, std::size_t size, std::size_t max_size, unsigned seed) {
        random_source random(seed);
        std::size_t const strategy = random.below(32);
        if (strategy > 7 || tokens_.empty())
            return LLVMFuzzerMutate(data, size, max_size);
        std::string text(reinterpret_cast<char const*>(data), size);
        std::size_t const place = random.below(size + 1);
        if (strategy == 0)
            text = document(random);
        else if (strategy == 1)
            text.insert(text.rfind('\n', place) + 1, document(random));
        else
            text.insert(place, random.pick(tokens_));
        return text.copy(reinterpret_cast<char*>(data), max_size);
    }

    /// If the environment variable RIDLEY_DUMP names a folder, writes the token dictionary and 100 valid documents
    /// into that folder, and then exits the process.
    void dump_if_asked() const {
        char const* const folder =
            std::getenv("RIDLEY_DUMP"); // NOLINT(concurrency-mt-unsafe): no thread has started.
        if (folder == nullptr)
            return;
        auto const save = [folder](std::string const& name, std::string const& text) {
            return static_cast<bool>(std::ofstream(std::string(folder) + '/' + name, std::ios::binary)
                                     << text << std::flush);
        };
        generation::document_generator const undisputed(grammar_, reference_,
                                                        generation::allowed_forms::undisputed);
        bool saved = save("tokens.dict", dictionary());
        for (std::uint64_t seed = 0; saved && seed < 100; ++seed)
            saved = save("document-" + std::to_string(seed), generate_text(undisputed, seed, 8));
        if (!saved)
            std::perror("ridley: cannot write into RIDLEY_DUMP");
        std::_Exit(saved ? 0 : 2);
    }

private:
    /// Returns a valid document. Generating a document takes many parses, so most calls return a cached one.
    std::string const& document(random_source& random) {
        if (documents_.empty() || random.one_in(8)) {
            documents_.resize(std::min<std::size_t>(documents_.size() + 1, 256));
            std::swap(documents_.back(), documents_[random.below(documents_.size())]);
            return documents_.back() = text_of(generator_.generate(random, 1 + random.below(4)));
        }
        return random.pick(documents_);
    }

    /// Formats the tokens as a dictionary file for libFuzzer.
    std::string dictionary() const {
        std::string entries;
        for (std::string const& token : tokens_) {
            entries += '"';
            for (char const c : token)
                entries +=
                    c >= ' ' && c <= '~' && c != '"' && c != '\\' ? std::string(1, c) : "\\x" + to_hex(byte(c), 2);
            entries += "\"\n";
        }
        return entries;
    }

    description const& grammar_;
    generation::reference_parser reference_;
    generation::document_generator generator_;
    std::vector<std::string> tokens_;
    std::vector<std::string> documents_;
};

} // namespace ridley::detail
