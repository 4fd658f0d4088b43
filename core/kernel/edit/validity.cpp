/* Whether a face is valid. The kernel's check takes the square of a face's loops, and is slow even for one,
 * so it is spared the flat faces that are valid by a wide margin. */
#include "core/kernel/edit/solid.hpp"

#include "core/kernel/convert.hpp"
#include "core/model/query/tree.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRep_Tool.hxx>
#include <ElSLib.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Pln.hxx>

#include <algorithm>

namespace pl::edit {
namespace {

/* The steps in which a curve is followed: along a circle by angle, and otherwise by count. */
constexpr double ARC_STEP = PL_RADIANS(15);
constexpr int CURVE_STEPS = 24;

/* The cosine of a turn so sharp that two curves may touch again beside their corner. */
constexpr double CUSP = -0.9;

/* A straight step along a loop, in the face's plane. */
struct Chord {
    PlVec3 from, to;
    double slack; /* how far its edge may be from it */
    int loop, next;
};

double turn(PlVec3 a, PlVec3 b, PlVec3 c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

double distance_to(const Chord &chord, PlVec3 point) {
    return pl_vec_distance(pl_segment_project(chord.from, chord.to, point), point);
}

bool are_clear(const Chord &a, const Chord &b) {
    const bool cross = turn(a.from, a.to, b.from) * turn(a.from, a.to, b.to) < 0 &&
                       turn(b.from, b.to, a.from) * turn(b.from, b.to, a.to) < 0;
    return !cross && std::min({distance_to(a, b.from), distance_to(a, b.to), distance_to(b, a.from),
                               distance_to(b, a.to)}) > a.slack + b.slack;
}

/* A flat face's loops as chords. */
class Outline {
  public:
    /* False if a loop is not a plain chain of edges that lie in the plane. */
    bool trace(const TopoDS_Face &face, const gp_Pln &plane) {
        for (TopExp_Explorer wire(face.Oriented(TopAbs_FORWARD), TopAbs_WIRE); wire.More(); wire.Next()) {
            starts.push_back(int(chords.size()));
            TopoDS_Vertex start, end;
            for (TopExp_Explorer use(wire.Current(), TopAbs_EDGE); use.More(); use.Next()) {
                const TopoDS_Edge &edge = TopoDS::Edge(use.Current());
                if (start.IsNull())
                    start = end = TopExp::FirstVertex(edge, true);
                if (!end.IsSame(TopExp::FirstVertex(edge, true)) || !add_edge(edge, plane))
                    return false;
                end = TopExp::LastVertex(edge, true);
            }
            if (start.IsNull() || !end.IsSame(start))
                return false;
            chords.back().next = starts.back();
        }
        return true;
    }

    /* One loop runs anticlockwise, the others run clockwise within it alone, and none comes near another. */
    bool is_sound() const {
        std::vector<PlBox> boxes;
        std::vector<double> areas(starts.size());
        for (const Chord &chord : chords) {
            boxes.push_back(
                pl_box_grow(pl_box_add(pl_box_add(pl_box_empty(), chord.from), chord.to), chord.slack));
            areas[chord.loop] += turn(chords[starts[chord.loop]].from, chord.from, chord.to);
        }
        if (std::count_if(areas.begin(), areas.end(), [](double area) { return area >= 0; }) != 1)
            return false;

        g_autoptr(PlBoxTree) tree = pl_box_tree_new(boxes.data(), int(boxes.size()));
        for (int i = 0; i < int(chords.size()); i++)
            if (!is_alone(i, overlapping(tree, boxes[i])))
                return false;
        for (size_t loop = 0; loop < starts.size(); loop++)
            if (areas[loop] < 0 && winding(tree, chords[starts[loop]]) != 1)
                return false;
        return true;
    }

  private:
    std::vector<Chord> chords;
    std::vector<int> starts; /* of each loop */

    static std::vector<int> overlapping(const PlBoxTree *tree, PlBox box) {
        std::vector<int> found;
        pl_box_tree_walk_box(
            tree, box,
            [](int item, gpointer list) { static_cast<std::vector<int> *>(list)->push_back(item); }, &found);
        return found;
    }

    bool add_edge(const TopoDS_Edge &edge, const gp_Pln &plane) {
        const BRepAdaptor_Curve curve(edge);
        double from = curve.FirstParameter(), to = curve.LastParameter();
        const int count = curve.GetType() == GeomAbs_Line     ? 1
                          : curve.GetType() == GeomAbs_Circle ? 1 + int((to - from) / ARC_STEP)
                                                              : CURVE_STEPS;
        if (edge.Orientation() == TopAbs_REVERSED)
            std::swap(from, to);
        const TopoDS_Vertex start = TopExp::FirstVertex(edge, true), end = TopExp::LastVertex(edge, true);
        bool lies = BRep_Tool::Pnt(start).Distance(curve.Value(from)) <= BRep_Tool::Tolerance(start) &&
                    BRep_Tool::Pnt(end).Distance(curve.Value(to)) <= BRep_Tool::Tolerance(end);
        const auto flat = [&](double step) {
            const gp_Pnt at = curve.Value(from + (to - from) * step / count);
            lies = lies && plane.Distance(at) <= BRep_Tool::Tolerance(edge);
            PlVec3 place = {};
            ElSLib::Parameters(plane, at, place.x, place.y);
            return place;
        };
        const double gap = std::max(BRep_Tool::Tolerance(start), BRep_Tool::Tolerance(end));
        for (int i = 0; i < count; i++) {
            Chord chord = {flat(i), flat(i + 1), 0, int(starts.size()) - 1, int(chords.size()) + 1};
            chord.slack = PL_PAIR_SLACK(gap + distance_to(chord, flat(i + 0.5)));
            chords.push_back(chord);
        }
        return lies;
    }

    bool is_alone(int id, const std::vector<int> &near) const {
        const Chord &chord = chords[id], &next = chords[chord.next];
        const auto is_apart = [&](int other) {
            return other <= id || other == chord.next || chords[other].next == id ||
                   are_clear(chord, chords[other]);
        };
        return pl_vec_dot(pl_vec_unit(pl_vec_sub(chord.to, chord.from)),
                          pl_vec_unit(pl_vec_sub(next.to, next.from))) > CUSP &&
               std::all_of(near.begin(), near.end(), is_apart);
    }

    /* How often the other loops go round the start of a chord. */
    int winding(const PlBoxTree *tree, const Chord &chord) const {
        const PlVec3 at = chord.from;
        int count = 0;
        for (const int id : overlapping(tree, {at, pl_vec(INFINITY, at.y, 0)})) {
            const PlVec3 from = chords[id].from, to = chords[chords[id].next].from;
            const int rise = int(to.y > at.y) - int(from.y > at.y);
            if (chords[id].loop != chord.loop && rise * turn(from, to, at) > 0)
                count += rise;
        }
        return count;
    }
};

} // namespace

bool is_valid(const TopoDS_Shape &faces) {
    for (TopExp_Explorer piece(faces, TopAbs_FACE); piece.More(); piece.Next()) {
        const TopoDS_Face &face = TopoDS::Face(piece.Current());
        const BRepAdaptor_Surface surface(face, false);
        Outline outline;
        if (!(surface.GetType() == GeomAbs_Plane && outline.trace(face, surface.Plane()) &&
              outline.is_sound()) &&
            !BRepCheck_Analyzer(face).IsValid())
            return false;
    }
    return true;
}

} // namespace pl::edit
