/* The outline and the openings: the edge of all the material, seen through the thickness. From one skin, that
 * is the border of the skin together with the faces of cuts that lean toward it. */
#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/base/ids.h"
#include "core/flatten/steps.h"

/* In thicknesses: the least width of an opening beside a pressing that is cut, and not sheared by its tool.
 */
static const double NARROWEST_CUT = 0.25;

/* The same for the opening of a bent rim. A round one is then a thickness across. */
static const double NARROWEST_PILOT = 0.5;

/* By skin, the bit for a face of a cut that leans toward it. */
enum {
    LEANS_UP = 1 << PL_SKIN_TOP,
    LEANS_DOWN = 1 << PL_SKIN_BOTTOM,
};

typedef struct {
    const PlUnfolding *unfolding;
    const PlSheet *sheet;
    const PlPart *part;
    guint8 *leans;   /* by face */
    bool *seen[2];   /* by skin and face: it shows from that skin's side */
    bool *walked[2]; /* by skin and coedge */
    bool *whole[2];  /* by skin and cut: all of it that leans toward that skin shows from there */
    bool doubtful;   /* some edge could not be followed at its outermost */
    bool pressed;    /* the outline runs through a pressed feature */
} Cutter;

/* A closed path that is cut. */
typedef struct {
    PlPath *path;
    int feature;
    bool bent; /* it runs through several pieces */
} Contour;

static int lean_toward(const Cutter *cutter, PlVec3 normal, PlVec3 top) {
    double least = fmax(PL_PAIR_SLACK(cutter->part->angle_tolerance),
                        PL_PAIR_SLACK(cutter->unfolding->tolerance) / cutter->sheet->thickness);
    double rise = pl_vec_dot(normal, top);
    least = fmin(least, 0.5);
    return rise > least ? LEANS_UP : rise < -least ? LEANS_DOWN : 0;
}

/* Compares a face with the skins where it meets them, or else with the nearest one. */
static int measure_lean(Cutter *cutter, int face) {
    const PlPart *part = cutter->part;
    int leans = 0;
    bool touches = false, rounded = false, regular = true;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int next = part->coedges[coedge].neighbour;
        bool smooth = pl_coedge_edge(part, coedge)->convexity == PL_EDGE_SMOOTH;
        if (next == PL_NONE || cutter->sheet->faces[next].skin == PL_SKIN_NONE) {
            regular &= smooth || next == PL_NONE || part->faces[next].surface.kind == PL_SURFACE_PLANE;
            continue;
        }
        touches = true;
        rounded |= smooth;
        regular &= !smooth || pl_crest_reach(cutter->unfolding, pl_coedge_twin(part, coedge)) > 0;
        for (int i = 0; i < pl_coedge_edge(part, coedge)->samples.count; i++) {
            PlSample sample = pl_coedge_sample(part, coedge, i);
            leans |= lean_toward(
                cutter, sample.normals[0],
                pl_vec_scale(sample.normals[1], cutter->sheet->faces[next].skin == PL_SKIN_TOP ? 1 : -1));
        }
    }

    /* The crest of a fully rounded edge lies inside its face. It is found from the radius, but not into a
     * mitre. */
    cutter->doubtful |= rounded && !regular && leans == (LEANS_UP | LEANS_DOWN) &&
                        !pl_face_is_pressed(cutter->unfolding->reading, face);
    if (touches)
        return leans;
    PlNode spot = pl_face_interior(part, face);
    int piece = pl_unfolding_locate(cutter->unfolding, face, spot.point);
    return lean_toward(cutter, spot.normal, pl_unfolding_map(cutter->unfolding, piece, spot.point).normal);
}

/* A face shows from a skin unless it leans away, or is square and goes on down to what does. */
static bool shows_from(const Cutter *cutter, int face, PlSkin skin) {
    if (cutter->leans[face] != 0)
        return cutter->leans[face] == 1 << skin;

    /* Where a skin is covered, a square face may end anywhere, or on the same skin again. */
    if (cutter->sheet->covered[PL_SKIN_TOP] || cutter->sheet->covered[PL_SKIN_BOTTOM])
        return false;
    PL_EACH_FACE_COEDGE(coedge, cutter->part, face) {
        int next = cutter->part->coedges[coedge].neighbour;
        if (next != PL_NONE && cutter->leans[next] & 1 << !skin)
            return false;
    }
    return true;
}

/* Whether a face lies wholly on what stands on a wall, and so does not bound the sheet. */
static bool is_above(const PlPart *part, int face, const PlStand *stand) {
    double low = INFINITY, high = -INFINITY;
    if (stand)
        pl_face_extent(part, face, stand->axis, &low, &high);
    return stand && low >= pl_vec_dot(stand->foot, stand->axis) - PL_SHEET_SLACK(part->tolerance);
}

/* Spreads from a skin over a cut, short of any stand. Returns whether that took in all that leans toward the
 * skin. */
static bool spread(Cutter *cutter, int cut, PlSkin skin, const PlStand *stand) {
    const PlPart *part = cutter->part;
    const PlSheet *sheet = cutter->sheet;
    const int *faces = sheet->members + sheet->cuts[cut].members.first,
              count = sheet->cuts[cut].members.count;
    bool *seen = cutter->seen[skin];
    g_autofree int *queue = g_new(int, count);
    int queued = 0;
    for (int i = 0; i < count; i++) {
        bool touches = false;
        PL_EACH_FACE_COEDGE(coedge, part, faces[i])
            touches |= part->coedges[coedge].neighbour != PL_NONE &&
                       sheet->faces[part->coedges[coedge].neighbour].skin == skin;
        if (touches && shows_from(cutter, faces[i], skin) && !is_above(part, faces[i], stand))
            seen[queue[queued++] = faces[i]] = true;
    }
    for (int i = 0; i < queued; i++) {
        PL_EACH_FACE_COEDGE(coedge, part, queue[i]) {
            int next = part->coedges[coedge].neighbour;
            if (next != PL_NONE && !seen[next] && sheet->faces[next].cut == cut &&
                shows_from(cutter, next, skin) && !is_above(part, next, stand))
                seen[queue[queued++] = next] = true;
        }
    }
    for (int i = 0; i < count; i++)
        if (cutter->leans[faces[i]] & 1 << skin && !seen[faces[i]])
            return false;
    return true;
}

/* What stands round a cut, or on the other skin in front of it. */
static const PlStand *stand_of(const PlSheet *sheet, int id, PlStand *stand) {
    const PlSheetCut *cut = &sheet->cuts[id];
    int own = cut->kind != PL_CUT_BLIND                                       ? id
              : cut->partner != PL_NONE && sheet->cuts[cut->partner].hardware ? cut->partner
                                                                              : PL_NONE;
    return own != PL_NONE && pl_sheet_find_stand(sheet, own, stand) ? stand : NULL;
}

/* A blind standoff's bore goes through the sheet from behind. */
static bool goes_through(const PlSheet *sheet, int id, const PlStand *stand) {
    bool through = sheet->cuts[id].kind != PL_CUT_BLIND;
    PL_EACH_IN_SPAN(member, sheet->cuts[id].members)
        through = through || is_above(sheet->part, sheet->members[member], stand);
    return through;
}

/* All cuts are looked at before any is followed, since a countersink may run into the next. */
static void look_at_cuts(Cutter *cutter) {
    const PlSheet *sheet = cutter->sheet;
    PL_EACH_FACE(face, cutter->part) {
        PlSkin skin = sheet->faces[face].skin;
        if (skin != PL_SKIN_NONE) {
            cutter->seen[skin][face] = true;
            cutter->leans[face] = 1 << skin;
        }
    }
    for (int pass = 0; pass < 2; pass++) {
        for (int cut = 0; cut < sheet->n_cuts; cut++) {
            PlStand room;
            const PlStand *stand = stand_of(sheet, cut, &room);
            if (!goes_through(sheet, cut, stand))
                continue;
            for (PlSkin skin = PL_SKIN_TOP; pass == 1 && skin <= PL_SKIN_BOTTOM; skin++)
                cutter->whole[skin][cut] = spread(cutter, cut, skin, stand);
            PL_EACH_IN_SPAN(member, sheet->cuts[cut].members) {
                int face = sheet->members[member];
                if (pass == 0)
                    cutter->leans[face] = measure_lean(cutter, face);
            }
        }
    }
}

static void free_path(gpointer path) {
    pl_path_free(path);
}

/* The pieces that one cut passes through. */
typedef struct {
    int piece; /* any of them */
    bool bent; /* there are several */
    bool folded, stretched, pressed;
} Passage;

static Passage survey_passage(const Cutter *cutter, const int *faces, int count) {
    const PlSheet *sheet = cutter->sheet;
    const PlPart *part = cutter->part;
    Passage passage = {PL_NONE};
    for (int i = 0; i < count; i++) {
        PL_EACH_FACE_COEDGE(coedge, part, faces[i]) {
            int next = part->coedges[coedge].neighbour,
                piece = next == PL_NONE ? PL_NONE : sheet->faces[next].piece;
            if (piece == PL_NONE)
                continue;
            const PlPlacement *placement = &cutter->unfolding->pieces[piece];
            int fold = sheet->folds[part->coedges[pl_coedge_next(part, pl_coedge_twin(part, coedge))].edge];
            passage.bent |= passage.piece != PL_NONE && piece != passage.piece;
            passage.piece = piece;
            passage.folded |= fold != PL_NONE || placement->chart->kind == PL_CHART_FOLD;
            passage.stretched |= placement->stretched;
            passage.pressed |= placement->pressed;
        }
    }
    return passage;
}

/* The closed paths along which what shows from a skin ends at a cut. */
static GPtrArray *trace_borders(Cutter *cutter, const int *faces, int count, PlSkin skin) {
    const PlPart *part = cutter->part;
    const bool *seen = cutter->seen[skin];
    GPtrArray *paths = g_ptr_array_new_with_free_func(free_path);
    g_autoptr(GArray) border = g_array_new(false, false, sizeof(int));
    for (int i = 0; i < count; i++) {
        PL_EACH_FACE_COEDGE(coedge, part, faces[i]) {
            int next = part->coedges[coedge].neighbour;
            if (next == PL_NONE || seen[faces[i]] == seen[next])
                continue;
            g_array_set_size(border, 0);
            for (int at = seen[next] ? pl_coedge_twin(part, coedge) : coedge; !cutter->walked[skin][at];
                 at = pl_border_next(cutter->sheet, seen, at)) {
                cutter->walked[skin][at] = true;
                g_array_append_val(border, at);
            }
            if (border->len == 0)
                continue;
            PlPath *path =
                pl_trace(cutter->unfolding, (const int *)border->data, (int)border->len, seen, true);
            if (skin == PL_SKIN_BOTTOM)
                pl_path_reverse(path);
            g_ptr_array_add(paths, path);
        }
    }
    return paths;
}

/* A hole that is drilled in a stretched flange stays round. */
static void keep_round(const Cutter *cutter, int face, const Passage *passage, GPtrArray *paths) {
    const PlFace *bore = &cutter->part->faces[face];
    if (bore->surface.kind != PL_SURFACE_CYLINDER || cutter->leans[face] == (LEANS_UP | LEANS_DOWN) ||
        paths->len != 1 || passage->bent)
        return;
    pl_path_free(paths->pdata[0]);
    paths->pdata[0] =
        pl_path_new_circle(pl_unfolding_map(cutter->unfolding, passage->piece, bore->centroid).point,
                           -bore->surface.radius, face);
}

/* A tapped hole is cut at the crest of its thread. Returns NULL for any other cut. */
static GPtrArray *trace_tapped(const Cutter *cutter, int cut, const Passage *passage) {
    PlSurface bore;
    if (passage->bent || !pl_sheet_find_thread(cutter->sheet, cut, &bore))
        return NULL;
    const PlSheetCut *hole = &cutter->sheet->cuts[cut];
    PlVec3 rim = pl_coedge_sample(cutter->part, hole->coedges[PL_SKIN_TOP], 0).point;
    PlVec3 centre = pl_axis_foot(bore.origin, bore.axis, rim);
    GPtrArray *paths = g_ptr_array_new_with_free_func(free_path);
    g_ptr_array_add(paths,
                    pl_path_new_circle(pl_unfolding_map(cutter->unfolding, passage->piece, centre).point,
                                       -bore.radius, cutter->sheet->members[hole->members.first]));
    return paths;
}

static GPtrArray *trace_from(Cutter *cutter, int id, PlSkin skin, const Passage *passage) {
    PlSpan members = cutter->sheet->cuts[id].members;
    const int *faces = cutter->sheet->members + members.first;
    GPtrArray *paths = trace_borders(cutter, faces, members.count, skin);
    if (passage->stretched && members.count == 1)
        keep_round(cutter, faces[0], passage, paths);
    for (guint i = 0; passage->stretched && i < paths->len; i++)
        paths->pdata[i] = pl_path_untangle(paths->pdata[i], cutter->unfolding->tolerance);
    return paths;
}

/* The skin that is on the inside of most of the sharp bends. Only that shows the slits beside them. */
static PlSkin inside_of_folds(const Cutter *cutter) {
    double upward = 0;
    PL_EACH_PIECE(id, cutter->sheet)
        if (cutter->unfolding->charts[id].kind == PL_CHART_FOLD)
            upward += cutter->sheet->pieces[id].length * (cutter->sheet->pieces[id].up ? 1 : -1);
    return upward < 0 ? PL_SKIN_BOTTOM : PL_SKIN_TOP;
}

/* One skin is enough, unless some of the cut does not show from it, the skins part at a sharp bend, or other
 * metal covers it. Where only one is covered, the other must do. */
static GPtrArray *trace_cut(Cutter *cutter, int id, const Passage *passage) {
    const PlSheet *sheet = cutter->sheet;
    bool covered[2] = {sheet->covered[PL_SKIN_TOP] && passage->bent,
                       sheet->covered[PL_SKIN_BOTTOM] && passage->bent};
    if (covered[PL_SKIN_TOP] != covered[PL_SKIN_BOTTOM])
        return trace_from(cutter, id, covered[PL_SKIN_TOP] ? PL_SKIN_BOTTOM : PL_SKIN_TOP, passage);
    bool alone = !passage->folded && !covered[PL_SKIN_TOP];
    g_autoptr(GPtrArray) top = trace_from(cutter, id, PL_SKIN_TOP, passage);
    if ((cutter->whole[PL_SKIN_TOP][id] && alone) || passage->stretched)
        return g_steal_pointer(&top);
    g_autoptr(GPtrArray) bottom = trace_from(cutter, id, PL_SKIN_BOTTOM, passage);
    if ((cutter->whole[PL_SKIN_BOTTOM][id] && alone) || top->len == 0)
        return g_steal_pointer(&bottom);
    if (bottom->len == 0)
        return g_steal_pointer(&top);
    /* The outside of a sharp bend may double back, and then only the other skin can be followed. */
    PlPath *envelope = NULL;
    for (int tried = 0, turn = inside_of_folds(cutter);
         tried < 2 && !envelope && top->len == 1 && bottom->len == 1; tried++, turn = !turn)
        envelope = pl_path_envelope((turn ? bottom : top)->pdata[0], (turn ? top : bottom)->pdata[0],
                                    sheet->thickness / 4, cutter->unfolding->tolerance);
    cutter->doubtful |= !envelope;
    if (envelope) {
        g_ptr_array_set_size(top, 0);
        g_ptr_array_add(top, envelope);
    }
    bool straighter = !envelope && passage->folded && top->len == 1 && bottom->len == 1 &&
                      pl_path_length(bottom->pdata[0]) < pl_path_length(top->pdata[0]);
    return straighter ? g_steal_pointer(&bottom) : g_steal_pointer(&top);
}

/* Negative round metal. A line that runs back over itself may have been fitted with an arc of any size, and
 * has none. */
static double mean_width(const Cutter *cutter, const GPtrArray *paths) {
    double length = paths->len == 1 ? pl_path_length(paths->pdata[0]) : 0;
    return length > 0 && length < cutter->part->area / cutter->sheet->thickness
               ? -2 * pl_path_area(paths->pdata[0]) / length
               : 0;
}

/* The opening from which a rim is bent up, or NULL where that takes more metal than it holds, and the tool
 * must pierce it. A rim that overshoots the middle comes out of it half a turn round. */
static GPtrArray *trace_unpressed(Cutter *cutter, int id, const PlFeature *feature) {
    const PlUnfolding *pressed = cutter->unfolding;
    const PlSheet *sheet = cutter->sheet;
    PlUnfolding unpressed = *pressed;
    unpressed.pieces = pressed->unpressed;
    int rim = sheet->cuts[id].coedges[PL_SKIN_BOTTOM],
        piece = sheet->faces[cutter->part->coedges[rim].face].piece;
    PlVec3 point = pl_coedge_sample_at(cutter->part, rim, 0.5).point;
    PlVec2 middle = pl_unfolding_map(pressed, piece, pl_feature_vector(feature, PL_PARAM_POSITION)).point;
    if (pl_vec2_dot(pl_vec2_sub(pl_unfolding_map(pressed, piece, point).point, middle),
                    pl_vec2_sub(pl_unfolding_map(&unpressed, piece, point).point, middle)) <= 0)
        return NULL;

    /* The free edge is square to the rim, so one skin gives it. */
    g_autoptr(GArray) coedges = pl_id_list_new();
    for (int at = rim; coedges->len == 0 || (at != rim && (int)coedges->len < cutter->part->n_coedges);
         at = pl_sheet_rim_next(sheet, at))
        pl_ids_add(coedges, at);
    PlPath *path = pl_trace(&unpressed, (const int *)coedges->data, (int)coedges->len, NULL, true);
    pl_path_reverse(path);
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(free_path);
    g_ptr_array_add(paths, pl_path_untangle(path, pressed->tolerance));
    return mean_width(cutter, paths) >= NARROWEST_PILOT * sheet->thickness ? g_steal_pointer(&paths) : NULL;
}

/* What a pressing leaves open is cut if it has width, and is otherwise left to the tool. A hood draws back
 * from its slit by up to its height. */
static GPtrArray *trace_pressed(Cutter *cutter, PlFlat *flat, int id, const Passage *passage, int owner) {
    const PlFeature *feature = pl_reading_feature(flat->reading, owner);
    bool rimmed = pl_type_has_bent_rim(feature->type);
    GPtrArray *paths = rimmed ? trace_unpressed(cutter, id, feature) : NULL;
    if (paths)
        return paths;
    paths = trace_from(cutter, id, PL_SKIN_TOP, passage);
    double narrowest = feature->type == PL_FEATURE_LOUVER ? pl_feature_number(feature, PL_PARAM_HEIGHT)
                                                          : NARROWEST_CUT * cutter->sheet->thickness;
    if (!rimmed && feature->type != PL_FEATURE_LANCE && mean_width(cutter, paths) >= narrowest)
        return paths;
    if (!pl_flat_add_slit(flat, cutter->unfolding, id, owner) && paths->len > 0)
        pl_flat_add(flat, PL_LAYER_SLIT, g_ptr_array_steal_index(paths, 0), owner);
    g_ptr_array_set_size(paths, 0);
    return paths;
}

/* The hole, cutout, pressing or bevel that a face of a cut lines; G_MAXINT if it is only a wall's edge. */
static int opening_of(const PlReading *reading, int face) {
    int feature = reading->faces[face].feature;
    const PlTypeInfo *type =
        feature == PL_NONE ? NULL : pl_type_info(pl_reading_feature(reading, feature)->type);
    return type && (type->flags & (PL_TYPE_HOLE | PL_TYPE_PRESSED | PL_TYPE_BEVEL) ||
                    type->form == PL_PROOF_OPENING)
               ? feature
               : G_MAXINT;
}

static void add_contours(Cutter *cutter, PlFlat *flat, int id, GArray *contours) {
    const PlSheet *sheet = cutter->sheet;
    const PlReading *reading = flat->reading;
    const int *faces = sheet->members + sheet->cuts[id].members.first, count = sheet->cuts[id].members.count;
    PlStand room;
    const PlStand *stand = stand_of(sheet, id, &room);
    if (!goes_through(sheet, id, stand))
        return;
    bool pressed = sheet->cuts[id].kind != PL_CUT_OUTLINE;
    int feature = G_MAXINT;
    for (int i = 0; i < count; i++) {
        pressed &= pl_face_is_pressed(reading, faces[i]);
        feature = MIN(feature, opening_of(reading, faces[i]));
    }
    Passage passage = survey_passage(cutter, faces, count);
    cutter->pressed |= passage.pressed && passage.bent && sheet->cuts[id].kind == PL_CUT_OUTLINE;
    g_autoptr(GPtrArray) paths =
        pressed ? trace_pressed(cutter, flat, id, &passage, feature) : trace_tapped(cutter, id, &passage);
    if (!paths && stand)
        paths = trace_from(cutter, id, !sheet->faces[cutter->part->coedges[stand->rim].face].skin, &passage);
    if (!paths)
        paths = trace_cut(cutter, id, &passage);
    for (guint i = 0; i < paths->len; i++) {
        const PlPath *path = paths->pdata[i];
        if (pl_path_count(path) == 0 ||
            (fabs(pl_path_area(path)) <= cutter->unfolding->tolerance * pl_path_length(path) / 2 &&
             !passage.bent))
            continue;
        Contour contour = {g_steal_pointer(&paths->pdata[i]), feature == G_MAXINT ? PL_NONE : feature,
                           passage.bent && !pressed};
        g_array_append_val(contours, contour);
    }
}

static void find_overlaps(PlFlat *flat, const GArray *contours, double tolerance) {
    g_autofree const PlPath **paths = g_new(const PlPath *, contours->len);
    int n_bent = 0, last = (int)contours->len;
    for (guint i = 0; i < contours->len; i++) {
        const Contour *contour = &g_array_index(contours, Contour, i);
        paths[contour->bent ? n_bent++ : --last] = contour->path;
    }
    pl_paths_find_overlaps(paths, (int)contours->len, n_bent, tolerance, flat->overlaps);
}

/* The flat takes over every path. Returns whether they are those of one piece of metal. */
static bool add_items(PlFlat *flat, const GArray *contours) {
    int outline = PL_NONE;
    double largest = 0, smallest = 0;
    for (int i = 0; i < (int)contours->len; i++) {
        double area = pl_path_area(g_array_index(contours, Contour, i).path);
        flat->area += area;
        smallest = fmin(smallest, area);
        if (area > largest) {
            largest = area;
            outline = i;
        }
    }
    bool enclosed = true;
    for (int i = 0; i < (int)contours->len; i++) {
        const Contour *contour = &g_array_index(contours, Contour, i);
        pl_flat_add(flat, i == outline ? PL_LAYER_OUTLINE : PL_LAYER_INTERIOR, contour->path,
                    i == outline ? PL_NONE : contour->feature);

        /* A tab that is longer than its opening turns that inside out, which is an overlap and no second
         * blank. */
        enclosed &= i == outline || contour->bent || pl_path_area(contour->path) <= 0;
    }
    PL_EACH_FLAT_ITEM(id, flat)
        flat->cut_length += pl_path_length(pl_flat_item(flat, id)->path);
    flat->pierces = (int)flat->items->len;
    return outline != PL_NONE && enclosed && largest > -smallest && isfinite(flat->cut_length);
}

bool pl_flat_add_cuts(PlFlat *flat, const PlUnfolding *unfolding, GError **error) {
    const PlSheet *sheet = unfolding->sheet;
    const PlPart *part = unfolding->part;
    g_autofree guint8 *leans = g_new0(guint8, part->n_faces);
    g_autofree bool *seen = g_new0(bool, 2 * (gsize)part->n_faces);
    g_autofree bool *walked = g_new0(bool, 2 * (gsize)part->n_coedges);
    g_autofree bool *whole = g_new0(bool, 2 * (gsize)sheet->n_cuts + 1);
    Cutter cutter = {unfolding,
                     sheet,
                     part,
                     leans,
                     {seen, seen + part->n_faces},
                     {walked, walked + part->n_coedges},
                     {whole, whole + sheet->n_cuts}};
    look_at_cuts(&cutter);

    g_autoptr(GArray) contours = g_array_new(false, false, sizeof(Contour));
    for (int cut = 0; cut < sheet->n_cuts; cut++)
        add_contours(&cutter, flat, cut, contours);
    if (!add_items(flat, contours)) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_UNSUITABLE,
                            _("its edges do not unfold into one outline"));
        return false;
    }
    find_overlaps(flat, contours, unfolding->tolerance);

    if (cutter.doubtful)
        pl_flat_warn(flat, _("An edge is not square to the sheet and could not be followed at its outermost. "
                             "It is drawn where it meets a skin."));
    if (cutter.pressed)
        pl_flat_warn(flat, _("A pressed feature runs out at a cut edge, which is approximate there."));
    flat->approximate |= cutter.doubtful || cutter.pressed;
    return true;
}
