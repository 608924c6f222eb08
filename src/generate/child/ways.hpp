#pragma once

#include "generate/child/draft.hpp"
#include "model/features/shoreline.hpp"
#include "model/transport/transport.hpp"

namespace terrane::child {

/// The parent's roads and railways on the draft's grid, and the roads that the draft or the laws
/// ask for besides. A road keeps its line, but where that is under water or too steep now.
Transport inherit_transport(const Draft& draft, const Country& plan, const Country& country,
                            const Society& society, const Shoreline& shore, const Waterways& rivers,
                            Random random);

}  // namespace terrane::child
