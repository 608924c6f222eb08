#include "output/osm/osm_map.hpp"

#include <osmium/builder/attr.hpp>
#include <osmium/io/pbf_output.hpp>
#include <osmium/io/writer.hpp>
#include <osmium/io/xml_output.hpp>

#include "terrane/terrane.hpp"

namespace terrane {
namespace {

osmium::Location location_of(OsmNode node) { return {node.longitude, node.latitude}; }

osmium::io::Header osm_header(const OsmMap& map) {
  osmium::io::Header header;
  header.set("generator", "Terrane");
  header.set("sorting", "Type_then_ID");
  // Editors then refuse to upload this invented land to the real map.
  header.set("xml_josm_upload", "false");
  osmium::Box box;
  for (const OsmNode node : map.nodes) box.extend(location_of(node));
  if (box) header.add_box(box);
  return header;
}

void write_elements(const OsmMap& map, osmium::io::Writer& writer) {
  namespace attr = osmium::builder::attr;
  constexpr std::size_t batch_bytes = 1 << 20;
  const auto new_batch = [] { return osmium::memory::Buffer(2 * batch_bytes); };
  osmium::memory::Buffer batch = new_batch();
  const auto send_if_full = [&] {
    if (batch.committed() >= batch_bytes) writer(std::exchange(batch, new_batch()));
  };
  // Some readers insist on a version and a time; a fixed one keeps the bytes the same.
  const attr::_version first(1U);
  const attr::_timestamp time("2000-01-01T00:00:00Z");

  const OsmTags untagged;
  for (OsmId id = 1; id <= std::ssize(map.nodes); ++id) {
    const auto tagged = map.node_tags.find(id);
    osmium::builder::add_node(
        batch, attr::_id(id), first, time, attr::_location(location_of(map.nodes[id - 1])),
        attr::_tags(tagged == map.node_tags.end() ? untagged : tagged->second));
    send_if_full();
  }
  for (OsmId id = 1; id <= std::ssize(map.ways); ++id) {
    const OsmWay& way = map.ways[id - 1];
    osmium::builder::add_way(batch, attr::_id(id), first, time, attr::_nodes(way.nodes),
                             attr::_tags(way.tags));
    send_if_full();
  }
  for (OsmId id = 1; id <= std::ssize(map.relations); ++id) {
    const OsmRelation& relation = map.relations[id - 1];
    std::vector<attr::member_type> members;
    for (const OsmMember& member : relation.members) {
      members.emplace_back(
          member.type == OsmType::node ? osmium::item_type::node : osmium::item_type::way,
          member.id, member.role.c_str());
    }
    osmium::builder::add_relation(batch, attr::_id(id), first, time, attr::_members(members),
                                  attr::_tags(relation.tags));
    send_if_full();
  }
  writer(std::move(batch));
}

}  // namespace

void write_osm(const OsmMap& map, OsmFormat format, const std::filesystem::path& file) {
  try {
    osmium::io::File target(file.string(), format == OsmFormat::pbf ? "pbf" : "xml");
    target.set("add_metadata", "version+timestamp");
    osmium::io::Writer writer(target, osm_header(map), osmium::io::overwrite::allow);
    write_elements(map, writer);
    writer.close();
  } catch (const std::system_error& failure) {
    throw Error("cannot write " + file.filename().string() + ": " + failure.code().message());
  }
}

}  // namespace terrane
