#include "input/sediment.hpp"

#include "equilibrium/rock_file.hpp"

namespace slabflux::detail {

ZoneSediment zone_sediment(const Setting& setting) {
  const Zone* zone = zone_of(setting);
  const bool named = zone != nullptr && !zone->sediment_rock.empty();
  const Rock rock = Rock::builtin(named ? zone->sediment_rock : "turbidite", table_rock_set);
  return {
      rock.name(), zone != nullptr ? zone->sediment : 400, {rock.usual_h2o(), rock.usual_co2()}};
}

}  // namespace slabflux::detail
