#include "geo/mesh/planar_mesh.hpp"

#include <boost/polygon/voronoi.hpp>

#include "geo/geometry/geometry.hpp"

namespace terrane {
namespace {

// Boost.Polygon takes 32-bit integers; this leaves room for the sites' mirror images.
constexpr double units_per_length = 1 << 28;

using Site = boost::polygon::point_data<int>;
using Diagram = boost::polygon::voronoi_diagram<double>;

int to_units(double length) { return static_cast<int>(std::lround(length * units_per_length)); }

std::vector<Point> lattice_points(Lattice lattice, int count, Point extent, Random random) {
  std::vector<Point> points;
  if (lattice == Lattice::voronoi) {
    for (int i = 0; i < count; ++i) {
      points.push_back({random.of(i).of(0).between(1e-5, 1 - 1e-5) * extent.x,
                        random.of(i).of(1).between(1e-5, 1 - 1e-5) * extent.y});
    }
    return points;
  }
  const double row_spacing = lattice == Lattice::hex ? std::sqrt(0.75) : 1;
  const double spacing = std::sqrt(extent.x * extent.y / count / row_spacing);
  const long rows = std::max(1L, std::lround(extent.y / spacing / row_spacing));
  const long columns = std::max(1L, count / rows);
  for (int row = 0; row < rows; ++row) {
    const double shift = lattice == Lattice::hex ? 0.25 + 0.5 * (row % 2) : 0.5;
    for (int column = 0; column < columns; ++column) {
      points.push_back({(column + shift) * extent.x / static_cast<double>(columns),
                        (row + 0.5) * extent.y / static_cast<double>(rows)});
    }
  }
  return points;
}

/// The sites, then the images of those within `reach` of a side. A site and its image meet on
/// that side, so the polygons come out cut to the rectangle.
std::vector<Site> mirrored(std::vector<Site> sites, const Site& extent, int reach) {
  const std::size_t count = sites.size();
  for (std::size_t i = 0; i < count; ++i) {
    const int x = sites[i].x();
    const int y = sites[i].y();
    if (x < reach) sites.emplace_back(-x, y);
    if (y < reach) sites.emplace_back(x, -y);
    if (extent.x() - x < reach) sites.emplace_back(2 * extent.x() - x, y);
    if (extent.y() - y < reach) sites.emplace_back(x, 2 * extent.y() - y);
  }
  return sites;
}

/// Reads the first `mesh.centres.size()` polygons. Fails if one reaches out of the rectangle.
bool read_diagram(const Diagram& diagram, const Site& extent, PlanarMesh& mesh) {
  constexpr double rounding = 1e-3;
  bool inside = true;
  const auto scaled = [&](double units, int limit, double length) {
    inside &= units > -rounding && units < limit + rounding;
    if (units < rounding) return 0.0;
    return units > limit - rounding ? length : units / units_per_length;
  };
  // Boost's "colour" holds a number plus one, and 0 until it is set.
  const auto corner_of = [&](const Diagram::vertex_type& vertex) {
    if (vertex.color() == 0) {
      mesh.corners.push_back({scaled(vertex.x(), extent.x(), mesh.extent.x),
                              scaled(vertex.y(), extent.y(), mesh.extent.y)});
      vertex.color(mesh.corners.size());
    }
    return static_cast<int>(vertex.color()) - 1;
  };
  mesh.polygon_edges.resize(mesh.centres.size());
  for (const Diagram::cell_type& cell : diagram.cells()) {
    if (cell.source_index() >= mesh.centres.size()) continue;
    const int polygon = static_cast<int>(cell.source_index());
    const Diagram::edge_type* edge = cell.incident_edge();
    if (edge == nullptr) return false;
    do {
      if (edge->is_infinite()) return false;
      if (edge->color() == 0) {
        const std::size_t beyond = edge->twin()->cell()->source_index();
        mesh.edges.push_back({corner_of(*edge->vertex0()), corner_of(*edge->vertex1()), polygon,
                              beyond < mesh.centres.size() ? static_cast<int>(beyond) : no_node});
        edge->color(mesh.edges.size());
        edge->twin()->color(mesh.edges.size());
      }
      mesh.polygon_edges[polygon].push_back(static_cast<int>(edge->color()) - 1);
      edge = edge->next();
    } while (edge != cell.incident_edge());
  }
  return inside;
}

PlanarMesh voronoi_mesh(const std::vector<Point>& points, Point extent) {
  std::vector<Site> sites;
  sites.reserve(points.size());
  for (const Point point : points) sites.emplace_back(to_units(point.x), to_units(point.y));
  // In the sweep's own order, neighbours stay close in memory.
  std::sort(sites.begin(), sites.end(), [](const Site& a, const Site& b) {
    return std::make_pair(a.x(), a.y()) < std::make_pair(b.x(), b.y());
  });
  sites.erase(std::unique(sites.begin(), sites.end()), sites.end());

  const Site limit(to_units(extent.x), to_units(extent.y));
  const double spacing = std::sqrt(extent.x * extent.y / static_cast<double>(sites.size()));
  for (double reach = 4 * spacing;; reach *= 4) {
    const std::vector<Site> all = mirrored(sites, limit, to_units(std::min(reach, 2.0)));
    Diagram diagram;
    boost::polygon::construct_voronoi(all.begin(), all.end(), &diagram);
    PlanarMesh mesh{extent};
    for (const Site& site : sites) {
      mesh.centres.push_back({site.x() / units_per_length, site.y() / units_per_length});
    }
    if (read_diagram(diagram, limit, mesh)) return mesh;
  }
}

/// Lloyd's relaxation, with the mean of a polygon's corners for its centroid.
std::vector<Point> relaxed_centres(const PlanarMesh& mesh) {
  std::vector<Point> centres;
  for (int polygon = 0; polygon < std::ssize(mesh.centres); ++polygon) {
    Point sum;
    for (const int edge : mesh.polygon_edges[polygon]) {
      sum = sum + mesh.corners[mesh.first_corner(polygon, edge)];
    }
    centres.push_back(sum * (1.0 / static_cast<double>(mesh.polygon_edges[polygon].size())));
  }
  return centres;
}

void link_graphs(PlanarMesh& mesh) {
  std::vector<LinkedGraph::Link> along;
  std::vector<LinkedGraph::Link> across;
  const auto link = [](const std::vector<Point>& points, int a, int b) {
    return LinkedGraph::Link{a, b, static_cast<float>(length(points[a] - points[b]))};
  };
  for (const PlanarMesh::Edge& edge : mesh.edges) {
    along.push_back(link(mesh.corners, edge.from, edge.to));
    if (edge.right != no_node) across.push_back(link(mesh.centres, edge.left, edge.right));
  }
  mesh.corner_graph = LinkedGraph(static_cast<int>(mesh.corners.size()), along);
  mesh.centre_graph = LinkedGraph(static_cast<int>(mesh.centres.size()), across);
}

bool faces_its_centres(const PlanarMesh& mesh, const PlanarMesh::Edge& edge) {
  const auto turn = [&](int polygon) {
    return cross(mesh.corners[edge.from] - mesh.centres[polygon],
                 mesh.corners[edge.to] - mesh.centres[polygon]);
  };
  return turn(edge.left) > 0 && (edge.right == no_node || turn(edge.right) < 0);
}

}  // namespace

bool PlanarMesh::on_border(int corner) const {
  const Point at = corners[corner];
  return at.x == 0 || at.y == 0 || at.x == extent.x || at.y == extent.y;
}

float PlanarMesh::polygon_mean(int polygon, const std::vector<float>& corner_values) const {
  float sum = 0;
  for (const int edge : polygon_edges[polygon]) sum += corner_values[first_corner(polygon, edge)];
  return sum / static_cast<float>(polygon_edges[polygon].size());
}

Point mesh_extent(const Ground& ground) {
  // In steps, so that the rounding of a grid's cells does not give each size another mesh.
  constexpr double steps_a_doubling = 4;
  const double doublings = std::log2(ground.extent_m().y / ground.extent_m().x);
  const double ratio = std::exp2(std::round(doublings * steps_a_doubling) / steps_a_doubling);
  return ratio <= 1 ? Point{1, ratio} : Point{1 / ratio, 1};
}

PlanarMesh make_planar_mesh(Lattice lattice, int polygons, Point extent, int lloyd_rounds,
                            Random random) {
  PlanarMesh mesh = voronoi_mesh(lattice_points(lattice, polygons, extent, random), extent);
  for (int round = 0; lattice == Lattice::voronoi && round < lloyd_rounds; ++round) {
    mesh = voronoi_mesh(relaxed_centres(mesh), extent);
  }
  link_graphs(mesh);
  return mesh;
}

void improve_corners(PlanarMesh& mesh) {
  const std::vector<Point> before = mesh.corners;
  std::vector<Point> sum(before.size());
  std::vector<int> count(before.size());
  for (int polygon = 0; polygon < std::ssize(mesh.centres); ++polygon) {
    for (const int edge : mesh.polygon_edges[polygon]) {
      const int corner = mesh.first_corner(polygon, edge);
      sum[corner] = sum[corner] + mesh.centres[polygon];
      ++count[corner];
    }
  }
  for (int corner = 0; corner < std::ssize(before); ++corner) {
    if (!mesh.on_border(corner)) mesh.corners[corner] = sum[corner] * (1.0 / count[corner]);
  }
  for (bool undone = true; undone;) {
    undone = false;
    for (const PlanarMesh::Edge& edge : mesh.edges) {
      if (faces_its_centres(mesh, edge)) continue;
      for (const int corner : {edge.from, edge.to}) {
        undone |= mesh.corners[corner] != before[corner];
        mesh.corners[corner] = before[corner];
      }
    }
  }
  link_graphs(mesh);
}

Array2D<float> rasterise(const PlanarMesh& mesh, const std::vector<float>& corner_values, int width,
                         int height) {
  Array2D<float> array(width, height);
  const auto in_cells = [&](Point at) {
    return Point{at.x * width / mesh.extent.x - 0.5, at.y * height / mesh.extent.y - 0.5};
  };
  for (int polygon = 0; polygon < std::ssize(mesh.centres); ++polygon) {
    const Point centre = in_cells(mesh.centres[polygon]);
    const double middle = mesh.polygon_mean(polygon, corner_values);
    for (const int index : mesh.polygon_edges[polygon]) {
      const PlanarMesh::Edge& edge = mesh.edges[index];
      const Point a = in_cells(mesh.corners[edge.from]) - centre;
      const Point b = in_cells(mesh.corners[edge.to]) - centre;
      Box box;
      for (const Point corner : {centre, centre + a, centre + b}) box.add(corner);
      for (int row = -floor_to_int(-box.low.y); row <= box.high.y; ++row) {
        for (int column = -floor_to_int(-box.low.x); column <= box.high.x; ++column) {
          const Point at = Point{1.0 * column, 1.0 * row} - centre;
          const double of_a = cross(at, b) / cross(a, b);
          const double of_b = cross(a, at) / cross(a, b);
          constexpr double slack = 1e-9;
          if (!(of_a >= -slack && of_b >= -slack && of_a + of_b <= 1 + slack)) continue;
          array.at(column, row) =
              static_cast<float>(middle + of_a * (corner_values[edge.from] - middle) +
                                 of_b * (corner_values[edge.to] - middle));
        }
      }
    }
  }
  return array;
}

}  // namespace terrane
