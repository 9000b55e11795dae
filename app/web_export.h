#pragma once

#include "app/figure_arguments.h"

namespace mixtube::app {

/// `mixtube export` to a web page. `ranges` are those of `--vary`, and `arrangement` is the picture to start
/// from.
void export_web_page(const Case& setup, Arrangement arrangement, const FigureArguments& figure,
                     std::span<const std::string> ranges, const CaseArguments& input,
                     const std::string& output);

}  // namespace mixtube::app
