/* Decides whether a part with two skins was made from sheet, or only happens to have them. */
#include "core/recognize/sheet/structure/grooves.h"
#include "core/recognize/sheet/structure/structure.h"

/* The part's volume over that of its skins times the thickness. Bevels raise it, and counterbores lower it.
 */
static const double LEAST_FILL = 0.8, MOST_FILL = 1.35;

/* The same, with nuts and standoffs on a small part. */
static const double MOST_FILL_WITH_HARDWARE = 3;

/* A sheet's middle extent is over this many thicknesses. */
static const double LEAST_SLENDERNESS = 4;

/* Engraving is at most this share of the thickness deep. */
static const double DEEPEST_ENGRAVING_SHARE = 0.4;

/* The shares of a skin that engraving, and that deeper or raised spots on flat and on bent sheet, may cover.
 */
static const double MOST_ENGRAVED = 0.15, MOST_COINED_FLAT = 0.02, MOST_COINED_BENT = 0.06;

/* Blind holes whose faces come to this share of a skin are drilled after cutting; more were milled with it.
 */
static const double MOST_DRILLED = 0.01;

/* A face within this angle of a skin is a floor rather than a bevel. */
static const double FLOOR_ANGLE = PL_RADIANS(5);

typedef struct {
    double engraved, coined, drilled; /* areas */
} Relief;

/* The wall of a closed hem stands for its own hidden side too, and for the stretch of skin that it covers. */
static double skin_area(const PlSheet *sheet) {
    double area = 0;
    PL_EACH_FACE(face, sheet->part)
        if (sheet->faces[face].skin != PL_SKIN_NONE)
            area += sheet->part->faces[face].area * (pl_face_is_hem_wall(sheet, face) ? 1.5 : 0.5);
    return area;
}

double pl_sheet_fill(const PlSheet *sheet) {
    return (sheet->part->volume - pl_sheet_hardware_volume(sheet)) / (skin_area(sheet) * sheet->thickness);
}

bool pl_sheet_may_fill_part(const PlSheet *sheet) {
    double fill = pl_sheet_fill(sheet);
    return fill > LEAST_FILL && fill < (pl_sheet_is_plate(sheet) ? MOST_FILL : MOST_FILL_WITH_HARDWARE);
}

bool pl_sheet_fills_part(const PlSheet *sheet) {
    double fill = pl_sheet_fill(sheet);
    return fill > LEAST_FILL && fill < MOST_FILL;
}

/* Whether the part is long in two of a frame's directions. The web's edges mostly settle it, so they go
 * first. */
static bool is_slender_along(const PlSheet *sheet, PlVec3 direction) {
    const PlPart *part = sheet->part;
    PlTransform frame = pl_transform_frame(pl_vec(0, 0, 0), pl_sheet_top(sheet), direction);
    PlTransform into_frame = pl_transform_invert(&frame);
    double least = LEAST_SLENDERNESS * sheet->thickness + part->tolerance;
    int first = part->faces[pl_piece_face(sheet, sheet->web)].coedges.first;
    PlBox box = pl_box_empty();
    for (int i = 0; i < part->n_coedges; i++) {
        PL_EACH_IN_SPAN(sample, pl_coedge_edge(part, (first + i) % part->n_coedges)->samples)
            box = pl_box_add(box, pl_transform_point(&into_frame, part->samples[sample].point));
        PlVec3 size = pl_vec_sub(box.max, box.min);
        if ((size.x > least) + (size.y > least) + (size.z > least) >= 2)
            return true;
    }
    return false;
}

/* The extents are taken along the web's longest straight edge, and again toward its farthest corner. */
static bool is_slender(const PlSheet *sheet) {
    const PlPart *part = sheet->part;
    const PlFace *web = &part->faces[pl_piece_face(sheet, sheet->web)];
    PlVec3 line = {0, 0, 0}, spoke = {0, 0, 0};
    if (web->loops.count == 0)
        return false;
    PL_EACH_COEDGE(coedge, part, web->loops.first) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        if (edge->curve.kind == PL_CURVE_LINE && edge->length > pl_vec_length(line))
            line = pl_vec_scale(edge->curve.axis, edge->length);
        PL_EACH_IN_SPAN(sample, edge->samples)
            if (pl_vec_distance(part->samples[sample].point, web->centroid) > pl_vec_length(spoke))
                spoke = pl_vec_sub(part->samples[sample].point, web->centroid);
    }
    return is_slender_along(sheet, spoke) && (pl_vec_length(line) == 0 || is_slender_along(sheet, line));
}

static bool touches_both_skins(const PlSheet *sheet, int face) {
    bool touches[2] = {false, false};
    PL_EACH_FACE_COEDGE(coedge, sheet->part, face)
        if (pl_sheet_skin_across(sheet, coedge) != PL_SKIN_NONE)
            touches[pl_sheet_skin_across(sheet, coedge)] = true;
    return touches[PL_SKIN_TOP] && touches[PL_SKIN_BOTTOM];
}

/* Whether a face is the ring at the bottom of a counterbore. */
static bool is_seat(const PlPart *part, int face) {
    if (part->faces[face].surface.kind != PL_SURFACE_PLANE || part->faces[face].coedges.count != 2)
        return false;
    const PlEdge *outer = pl_coedge_edge(part, part->faces[face].coedges.first);
    const PlEdge *inner = pl_coedge_edge(part, part->faces[face].coedges.first + 1);
    return outer->curve.kind == PL_CURVE_CIRCLE && inner->curve.kind == PL_CURVE_CIRCLE &&
           outer->convexity != PL_EDGE_CONVEX && inner->convexity == PL_EDGE_CONVEX &&
           pl_vec_distance(outer->curve.origin, inner->curve.origin) <= PL_SHEET_SLACK(part->tolerance);
}

/* Whether a face meets another in the bottom of a V groove. */
static bool has_valley(const PlSheet *sheet, int face, const PlSurface *skin) {
    PL_EACH_FACE_COEDGE(coedge, sheet->part, face) {
        if (pl_coedge_edge(sheet->part, coedge)->convexity != PL_EDGE_CONCAVE)
            continue;
        PlSample sample = pl_coedge_sample(sheet->part, coedge, 0);
        PlVec3 up = pl_surface_normal(skin, sample.point);
        if (pl_sheet_skin_across(sheet, coedge) == PL_SKIN_NONE &&
            fabs(pl_vec_dot(sample.tangent, up)) < FLOOR_ANGLE &&
            pl_vec_dot(pl_vec_reject(sample.normals[0], up), sample.normals[1]) < -FLOOR_ANGLE)
            return true;
    }
    return false;
}

/* Adds a face to the relief unless it is part of a cut from skin to skin, square or sloping. */
static void weigh_face(const PlSheet *sheet, int face, Relief *relief) {
    const PlPart *part = sheet->part;
    int host = sheet->faces[face].host;
    if (host == PL_NONE) {
        relief->coined += part->faces[face].area;
        return;
    }
    const PlSurface *skin = &part->faces[host].surface;
    if (skin->kind == PL_SURFACE_FREEFORM || touches_both_skins(sheet, face) || is_seat(part, face) ||
        sheet->cuts[sheet->faces[face].cut].partner != PL_NONE)
        return;

    /* Depths count from the nearer skin, and a face outside the skins has a negative one. */
    double shallowest = INFINITY, deepest = -INFINITY, level = cos(FLOOR_ANGLE), thickness = sheet->thickness;
    bool blind = sheet->cuts[sheet->faces[face].cut].kind == PL_CUT_BLIND,
         is_floor = has_valley(sheet, face, skin), from_behind = false;
    PL_EACH_IN_SPAN(id, part->faces[face].nodes) {
        const PlNode *node = &part->nodes[id];
        double depth = -pl_surface_distance(skin, node->point);
        double facing = pl_vec_dot(node->normal, pl_surface_normal(skin, node->point));
        shallowest = fmin(shallowest, depth);
        deepest = fmax(deepest, depth);
        is_floor |= fabs(facing) > level;
        from_behind |= facing < -level && !blind;
    }
    if (!blind && (!is_floor || pl_sheet_is_weld_root(sheet, face)))
        return;
    double reach =
        from_behind ? fmax(thickness - shallowest, deepest - thickness) : fmax(deepest, -shallowest);
    if (reach <= fmin(PL_DEEPEST_ENGRAVING, DEEPEST_ENGRAVING_SHARE * thickness) + part->tolerance)
        relief->engraved += is_floor ? part->faces[face].area : 0;
    else
        relief->coined += part->faces[face].area;
}

/* Whether some flat walls are joined by a bend with a round outside. */
static bool is_bent(const PlSheet *sheet) {
    PL_EACH_PIECE(piece, sheet)
        if (sheet->pieces[piece].outer_radius > 0)
            return true;
    return false;
}

/* Whether some bend is sharp on both sides. */
static bool is_folded(const PlSheet *sheet) {
    PL_EACH_PIECE(piece, sheet)
        if (sheet->pieces[piece].members.count == 0)
            return true;
    return false;
}

static bool stands_on_outline(const PlSheet *sheet, int piece) {
    while (sheet->pieces[piece].parent != sheet->web && sheet->pieces[piece].parent != PL_NONE)
        piece = sheet->pieces[piece].parent;
    return sheet->pieces[piece].parent == PL_NONE ||
           pl_coedge_is_outer(sheet->part, pl_piece_threshold(sheet, piece, PL_SKIN_TOP));
}

/* Whether a brake could make all that stands on the web's outline, as it cannot a moulded shell's corners. */
static bool is_braked(const PlSheet *sheet) {
    PL_EACH_PIECE(id, sheet) {
        const PlSheetPiece *piece = &sheet->pieces[id];
        if (piece->kind != PL_PIECE_WALL && !piece->straight && stands_on_outline(sheet, id))
            return false;
    }
    return true;
}

/* Whether a face is the side of a stud or a standoff, or of the hole in one. */
static bool is_stud_side(const PlSheet *sheet, int id) {
    const PlFace *face = &sheet->part->faces[id];
    int host = sheet->faces[id].host;
    if (host == PL_NONE || face->surface.kind != PL_SURFACE_CYLINDER)
        return false;
    const PlSurface *skin = &sheet->part->faces[host].surface;
    return skin->kind == PL_SURFACE_PLANE && pl_vec_parallel(skin->axis, face->surface.axis, FLOOR_ANGLE) &&
           pl_surface_distance(skin, face->centroid) > 0;
}

/* Hardware counts for nothing, nor does its bore. But on a flat part a solid block is a milled boss, and on
 * plate so is anything but a nut. */
static bool is_bought(const PlSheet *sheet, int cut, bool bent) {
    PlStand stand;
    cut = sheet->cuts[cut].partner != PL_NONE && !sheet->cuts[cut].hardware ? sheet->cuts[cut].partner : cut;
    if (!sheet->cuts[cut].hardware || !pl_sheet_find_stand(sheet, cut, &stand))
        return false;
    return bent || (stand.across > 0 ? stand.bore > 0 : !pl_sheet_is_plate(sheet));
}

/* A thin bend may be drawn sharp, but a thick one was milled or extruded. So were sides that meet in sharp
 * edges all round a corner, where a brake leaves a seam. */
static bool has_solid_corner(const PlSheet *sheet) {
    PL_EACH_PIECE(id, sheet) {
        const PlSheetPiece *piece = &sheet->pieces[id];
        if (piece->members.count > 0 || piece->links.count != 2)
            continue;
        const PlSheetLink *links = &sheet->links[piece->links.first];
        bool closes_corner =
            sheet->pieces[links[0].piece].parent != id && sheet->pieces[links[1].piece].parent != id;
        if (pl_sheet_is_plate(sheet) || (closes_corner && stands_on_outline(sheet, id)))
            return true;
    }
    return false;
}

/* A wall that closes on itself, with nothing flat to it, is a tube or a bush. */
static bool is_seamless(const PlSheet *sheet) {
    const PlPart *part = sheet->part;
    int outer = 0;
    PL_EACH_LOOP(loop, part, pl_piece_face(sheet, sheet->web))
        outer += part->loops[loop].outer;
    return outer > 1;
}

bool pl_sheet_is_plausible(const PlSheet *sheet, double island_area) {
    bool bent = is_bent(sheet);
    if (!is_slender(sheet) || is_seamless(sheet) || (!bent && (sheet->welded || has_solid_corner(sheet))))
        return false;

    /* On a part from a brake, a stud counts for its end alone, however tall it is. */
    bool braked = bent && is_braked(sheet);
    Relief relief = {island_area, 0, 0};
    for (int cut = 0; cut < sheet->n_cuts; cut++) {
        if (is_bought(sheet, cut, bent))
            continue;
        bool drilled = pl_sheet_is_drilled(sheet, cut);
        PL_EACH_CUT_FACE(face, sheet, cut) {
            if (drilled)
                relief.drilled += sheet->part->faces[face].area;
            else if (!braked || !is_stud_side(sheet, face))
                weigh_face(sheet, face, &relief);
        }
    }
    double area = skin_area(sheet);
    if (relief.drilled > MOST_DRILLED * area)
        relief.coined += relief.drilled;
    double most_coined = bent ? MOST_COINED_BENT : pl_sheet_is_plate(sheet) ? 0 : MOST_COINED_FLAT;

    /* A section with none but sharp corners is as likely extruded as bent, and wide recesses settle it. */
    double most_engraved = !bent && is_folded(sheet) ? MOST_COINED_FLAT : MOST_ENGRAVED;
    return relief.engraved <= most_engraved * area && relief.coined <= most_coined * area;
}
