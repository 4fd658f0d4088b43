/* A file as the kernel's shapes: its distinct parts, unhealed, and the product tree that places them. */
#pragma once

#include "core/kernel/kernel.h"

#include <Geom_Surface.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Trsf.hxx>

#include <future>
#include <mutex>
#include <string>
#include <unordered_map>
#include <vector>

namespace pl {

struct FaceTag {
    int number = 0; /* of its entity in the file */
    PlColour colour = 0;
};

struct SourcePart {
    std::string name;
    TopoDS_Shape shape; /* a solid or shell, in the part's own coordinates */
    PlColour colour = 0;
};

/* As PlOccurrence. */
struct SourceOccurrence {
    std::string name;
    int parent, part;
    gp_Trsf placement; /* from its own coordinates to the file's */
    std::string file;  /* that holds its geometry, if this one does not */
    PlColour colour = 0;
};

struct Source {
    std::vector<SourcePart> parts;
    std::vector<SourceOccurrence> occurrences;
    std::vector<std::string> warnings;
    double unit = 1;         /* millimetres to the file's length unit; shapes are always in millimetres */
    double precision = 1e-4; /* what the file claims, in millimetres */

    /* Frees the parsed file meanwhile. */
    std::future<void> cleaning;

    FaceTag tag(const TopoDS_Face &face) const;
    FaceTag &edit_tag(const TopoDS_Face &face);

    /* The shape with seams, 2D curves and sound tolerances, as the kernel's algorithms need it. Its faces
     * keep their tags. It changes the given shape too. Different parts may be healed at the same time.
     * Throws. */
    TopoDS_Shape heal(const TopoDS_Shape &shape) const;

  private:
    /* The reader gives each face a surface of its own, which sewing keeps. So a face is known by it. */
    mutable std::unordered_map<Handle(Geom_Surface), FaceTag, size_t (*)(const Handle(Geom_Surface) &)> tags{
        0, [](const Handle(Geom_Surface) & surface) { return reinterpret_cast<size_t>(surface.get()); }};
    mutable std::mutex tags_mutex;
};

/* Takes the kernel's lock and guards itself. */
bool read_source(const PlKernelInput &input, Source &source, const PlJob *job, GError **error);

} // namespace pl
