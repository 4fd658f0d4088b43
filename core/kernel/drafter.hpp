/* From one of the kernel's shapes to a draft, by either of two routes that share all but the triangles. */
#pragma once

#include "core/kernel/source.hpp"
#include "core/model/draft.h"

#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Edge.hxx>

namespace pl {

class Drafter {
  public:
    /* Lists the faces, their loops and their edges. All members throw. */
    Drafter(const Source &source, const SourcePart &part, const TopoDS_Shape &shape);
    Drafter(const Drafter &) = delete;
    ~Drafter();

    /* The fast route: our own sampling and triangulation, on every core. Needs no healing.
     * Returns how many faces are left without triangles. */
    int triangulate(const PlJob *job);

    /* The reference route: the kernel's mesher, on a healed shape. Faces that it gives up on get our
     * triangles. */
    int mesh_in_kernel();

    PlDraft *draft;

  private:
    TopoDS_Shape shape;
    std::vector<TopoDS_Face> faces;
    TopTools_IndexedMapOfShape edges, vertices;

    TopoDS_Edge edge(int id) const;
    int add_edge(const TopoDS_Edge &edge);
    void add_loop(const TopoDS_Shape &wire, PlDraftFace *face);
    void sample_edges(const std::vector<int> &ids, int fineness);
    void find_surface(int face);
    int triangulate_face(int face);
    void mend_backward_faces(std::vector<int> &results);
    std::vector<int> refine_edges(const std::vector<int> &results, int fineness);
    bool copy_triangulation(int face, std::vector<bool> &edge_done);
};

} // namespace pl
