#pragma once

#include "generate/endless/split.hpp"
#include "model/settlement/site_score.hpp"

namespace terrane::endless {

/// Towns are founded down to this level, where nodes lie about 4 km apart.
inline constexpr int last_town_level = 4;
inline constexpr int least_city_population = 300'000;

/// From 0, where nobody lives, to 1.
double habitability(const Node& node);

/// A dry node's river and shores.
Waterside waterside_of(const Patch& patch, int index);

/// Whether the sea lies on all sides but one, at most.
inline bool is_islet(const Waterside& water) { return water.sea_share > 0.7; }

/// Bennett's sizes, from 1 to 5; 0 for no town.
int town_size(int population);

/// Bennett's cubic size, held between two others, as a population.
int draw_population(Random key, int least_size, int greatest_size);

void found_town(Node& node, int population);

/// Brings the sea up to a town whose river runs straight to it, and the town down to the sea.
/// One on an islet is left as it is, since its island would shrink to the harbour.
void make_port(Node& town, const Waterside& water);

/// Founds towns on a level's new nodes, and joins each by road to an older site.
void found_towns(Patch& patch, const Lineage& lineage);

/// Every node is on a channel, but no town may be. Once the mesh is as fine as a site's river is
/// wide, the river's node steps aside and a new neighbour takes over its place and its town.
void move_rivers_aside(Patch& patch, int first_new);

}  // namespace terrane::endless
