#pragma once

#include "model/climate/climate.hpp"

namespace terrane {

/// How well level land feeds people, from 0, where nobody lives, to 1. It is the product of three
/// factors: a summer that ripens crops, a year that is not too cold, and water. The water is rain
/// against potential evaporation, or else the discharge of a river at the place.
double habitability(const LocalClimate& climate, double river_m3s);

/// The share of that which land of a grade keeps: a half at 9%.
double levelness(double grade);

}  // namespace terrane
