#pragma once

// Opens and closes the blocks that span several statements, such as the graphs of TriG.

#include <ridley/core/attempt/statement_parser.hpp>

namespace ridley::detail {

template <bool Explains>
void change_block(statement_parser& parser, reporter& reports, event const& change) {
    if (change.form.words != nullptr) {
        parser.open_block(change);
        reports.note_opening<Explains>(change.source.data(), *change.form.words);
    } else {
        parser.close_block();
        reports.note_closing();
    }
}

} // namespace ridley::detail
