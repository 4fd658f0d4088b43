/* Gathers the faces that are on neither skin into the outline, openings and blind cuts. */
#include "core/base/sets.h"
#include "core/model/query.h"
#include "core/recognize/sheet/structure/structure.h"

/* A rim at least this share of the longest one is outline too: a tube has two. */
static const double SECOND_OUTLINE_SHARE = 0.8;

/* A clockwise rim counts for this share of its length. It is not ruled out, since the sharp end of a slit may
 * be taken for a turn either way. */
static const double CLOCKWISE_SHARE = 0.25;

/* A thinned pressing is at most this many thicknesses thick. */
static const double THICKEST_PRESSING = 2;

/* A rim follows no more edges than this in a row that have no cut face: seams, and the sides of sharp bends.
 */
static const int MOST_BARE_EDGES = 8;

/* The skin face that a face borders longest, or failing that the host of the hosted face that it does. */
static int choose_host(const PlSheet *sheet, int face, bool inherit) {
    const PlPart *part = sheet->part;
    int host = PL_NONE;
    double longest = 0;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int next = part->coedges[coedge].neighbour;
        int offered = pl_sheet_skin_across(sheet, coedge) != PL_SKIN_NONE ? next
                      : inherit && next != PL_NONE                        ? sheet->faces[next].host
                                                                          : PL_NONE;
        if (offered != PL_NONE && pl_coedge_edge(part, coedge)->length >= longest) {
            longest = pl_coedge_edge(part, coedge)->length;
            host = offered;
        }
    }
    return host;
}

/* Sets each face's host, from the faces that touch a skin outward. */
static void find_hosts(PlSheet *sheet) {
    const PlPart *part = sheet->part;
    g_autoptr(GArray) hosted = pl_id_list_new();
    PL_EACH_FACE(face, part) {
        if (sheet->faces[face].skin == PL_SKIN_NONE)
            sheet->faces[face].host = choose_host(sheet, face, false);
        if (sheet->faces[face].host != PL_NONE)
            pl_ids_add(hosted, face);
    }
    PL_EACH_ID(face, hosted) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            if (next != PL_NONE && sheet->faces[next].skin == PL_SKIN_NONE &&
                sheet->faces[next].host == PL_NONE) {
                sheet->faces[next].host = choose_host(sheet, next, true);
                pl_ids_add(hosted, next);
            }
        }
    }
}

/* Returns to the skins the faces that only a groove parts from them, such as the middle of an engraved O. */
static double adopt_islands(PlSheet *sheet) {
    const PlPart *part = sheet->part;
    double area = 0;
    PL_EACH_FACE(face, part) {
        int host = sheet->faces[face].host;
        if (host == PL_NONE || sheet->faces[host].opposite == PL_NONE)
            continue;
        const int candidates[] = {host, sheet->faces[host].opposite};
        for (int i = 0; i < 2 && sheet->faces[face].skin == PL_SKIN_NONE; i++) {
            if (!pl_surface_same(&part->faces[face].surface, &part->faces[candidates[i]].surface,
                                 part->faces[face].centroid, part->tolerance, part->angle_tolerance))
                continue;
            sheet->faces[face] =
                (PlSheetFace){sheet->faces[candidates[i]].skin, candidates[1 - i], PL_NONE, PL_NONE, PL_NONE};
            area += part->faces[face].area;
        }
    }
    return area;
}

double pl_sheet_find_hosts(PlSheet *sheet) {
    find_hosts(sheet);
    return adopt_islands(sheet);
}

/* Whether a face is a countersink that leads from a skin to a whole bore. That is a hole of its own, whatever
 * else the countersink runs into. */
static bool is_mouth(const PlSheet *sheet, int face) {
    const PlPart *part = sheet->part;
    if (part->faces[face].surface.kind != PL_SURFACE_CONE || !part->faces[face].surface.hollow)
        return false;
    bool on_skin = false, on_bore = false;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        on_skin |= !pl_edge_is_ring(edge) && pl_sheet_skin_across(sheet, coedge) != PL_SKIN_NONE;
        on_bore |= pl_edge_is_ring(edge) && edge->convexity == PL_EDGE_CONVEX &&
                   !pl_sheet_exceeds(sheet, 2 * edge->curve.radius, PL_WIDEST_COUNTERSUNK_HOLE);
    }
    return on_skin && on_bore;
}

/* Joins the faces that share an edge, and those that follow each other along a rim: the two sides of a slit
 * meet only in a point, and the outside of a sharp bend may part the edge of its wall. */
static int *join_faces(const PlSheet *sheet) {
    const PlPart *part = sheet->part;
    int *sets = pl_sets_new(part->n_faces);
    g_autofree bool *mouths = g_new(bool, part->n_faces);
    PL_EACH_FACE(face, part)
        mouths[face] = sheet->faces[face].skin == PL_SKIN_NONE && is_mouth(sheet, face);
    for (int coedge = 0; coedge < part->n_coedges; coedge++) {
        int face = part->coedges[coedge].face, next = part->coedges[coedge].neighbour;
        if (next == PL_NONE || sheet->faces[next].skin != PL_SKIN_NONE)
            continue;
        if (sheet->faces[face].skin == PL_SKIN_NONE) {
            if (pl_edge_is_ring(pl_coedge_edge(part, coedge)) || !(mouths[face] || mouths[next]))
                pl_sets_join(sets, face, next);
            continue;
        }
        int onward = pl_sheet_rim_next(sheet, coedge);
        for (int i = 0; i < MOST_BARE_EDGES && pl_sheet_skin_across(sheet, onward) != PL_SKIN_NONE; i++)
            onward = pl_sheet_rim_next(sheet, onward);
        int after = part->coedges[onward].neighbour;
        if (after != PL_NONE && sheet->faces[after].skin == PL_SKIN_NONE && !mouths[next] && !mouths[after])
            pl_sets_join(sets, next, after);
    }
    return sets;
}

static void gather_members(PlSheet *sheet) {
    const PlPart *part = sheet->part;
    g_autofree int *sets = join_faces(sheet);
    sheet->cuts = g_new(PlSheetCut, part->n_faces);
    PL_EACH_FACE(face, part) {
        if (sheet->faces[face].skin != PL_SKIN_NONE)
            continue;
        int first = pl_sets_find(sets, face);
        if (first == face)
            sheet->cuts[sheet->n_cuts] = (PlSheetCut){PL_CUT_OPENING, {0, 0}, {PL_NONE, PL_NONE}, PL_NONE};
        sheet->faces[face].cut = first == face ? sheet->n_cuts++ : sheet->faces[first].cut;
        sheet->cuts[sheet->faces[face].cut].members.count++;
    }
    for (int id = 0, used = 0; id < sheet->n_cuts; id++) {
        int count = sheet->cuts[id].members.count;
        sheet->cuts[id].members = (PlSpan){used, 0};
        used += count;
    }
    PL_EACH_FACE(face, part) {
        if (sheet->faces[face].cut == PL_NONE)
            continue;
        PlSpan *members = &sheet->cuts[sheet->faces[face].cut].members;
        sheet->members[members->first + members->count++] = face;
    }
}

static void offer_rim(const PlPart *part, int *longest, int coedge) {
    if (*longest == PL_NONE || pl_coedge_edge(part, coedge)->length > pl_coedge_edge(part, *longest)->length)
        *longest = coedge;
}

static void find_rims(PlSheet *sheet, int id) {
    const PlPart *part = sheet->part;
    PlSheetCut *cut = &sheet->cuts[id];
    int on_hem = PL_NONE, elsewhere = PL_NONE;
    PL_EACH_CUT_FACE(face, sheet, id) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            PlSkin skin = pl_sheet_skin_across(sheet, coedge);
            if (skin == PL_SKIN_NONE)
                continue;
            offer_rim(part, &cut->coedges[skin], pl_coedge_twin(part, coedge));
            offer_rim(part,
                      pl_face_is_hem_wall(sheet, part->coedges[coedge].neighbour) ? &on_hem : &elsewhere,
                      pl_coedge_twin(part, coedge));
        }
    }
    if (cut->coedges[PL_SKIN_TOP] != PL_NONE && cut->coedges[PL_SKIN_BOTTOM] != PL_NONE)
        return;

    /* A hole through both layers of a closed hem has both of its rims on one skin. */
    if (on_hem != PL_NONE && elsewhere != PL_NONE) {
        PlSkin skin = sheet->faces[part->coedges[elsewhere].face].skin;
        cut->coedges[skin] = elsewhere;
        cut->coedges[pl_skin_other(skin)] = on_hem;
    } else {
        cut->kind = PL_CUT_BLIND;
    }
}

/* Looks behind a blind cut's largest face for a blind cut on the other skin, with the material between them
 * pushed out of the sheet's plane: a pressing that is not of one thickness, or a half shear. */
static void find_partner(PlSheet *sheet, int id) {
    const PlPart *part = sheet->part;
    PlSheetCut *cut = &sheet->cuts[id];
    int largest = PL_NONE;
    double most = 0;
    PL_EACH_CUT_FACE(face, sheet, id) {
        int host = sheet->faces[face].host;
        if (host == PL_NONE || part->faces[host].surface.kind == PL_SURFACE_FREEFORM)
            continue;
        double height = pl_surface_distance(&part->faces[host].surface, part->faces[face].centroid);
        if (height * part->faces[face].area > most && height > part->tolerance) {
            most = height * part->faces[face].area;
            largest = face;
        }
    }
    if (largest == PL_NONE)
        return;
    PlNode spot = pl_face_interior(part, largest);
    PlHit hit;
    if (!pl_part_cast_ray(part, spot.point, pl_vec_negate(spot.normal), part->tolerance,
                          THICKEST_PRESSING * sheet->thickness + part->tolerance, largest, &hit))
        return;
    int other = sheet->faces[hit.face].cut;
    if (other != PL_NONE && sheet->cuts[other].kind == PL_CUT_BLIND &&
        sheet->cuts[other].partner == PL_NONE &&
        (sheet->cuts[other].coedges[PL_SKIN_TOP] == PL_NONE) != (cut->coedges[PL_SKIN_TOP] == PL_NONE)) {
        cut->partner = other;
        sheet->cuts[other].partner = id;
    }
}

/* A blind standoff opens in the other skin, however thick its end is. */
static void find_bore_behind(PlSheet *sheet, int id) {
    PlStand stand;
    PlHit hit;
    if (!pl_sheet_find_stand(sheet, id, &stand) ||
        !pl_part_cast_ray(sheet->part, stand.foot, stand.axis, -sheet->thickness / 2, stand.height, PL_NONE,
                          &hit))
        return;
    int bore = sheet->faces[hit.face].cut;
    if (bore != PL_NONE && bore != id && sheet->cuts[bore].kind == PL_CUT_BLIND &&
        sheet->cuts[bore].partner == PL_NONE) {
        sheet->cuts[id].partner = bore;
        sheet->cuts[bore].partner = id;
    }
}

void pl_sheet_find_cuts(PlSheet *sheet) {
    gather_members(sheet);
    for (int cut = 0; cut < sheet->n_cuts; cut++)
        find_rims(sheet, cut);
    for (int cut = 0; cut < sheet->n_cuts; cut++)
        if (sheet->cuts[cut].kind == PL_CUT_BLIND && sheet->cuts[cut].partner == PL_NONE)
            find_partner(sheet, cut);
    for (int cut = 0; cut < sheet->n_cuts; cut++) {
        sheet->cuts[cut].hardware = pl_sheet_is_hardware(sheet, cut);
        if (sheet->cuts[cut].hardware && sheet->cuts[cut].kind == PL_CUT_BLIND &&
            sheet->cuts[cut].partner == PL_NONE)
            find_bore_behind(sheet, cut);
    }
}

/* The length of a rim, much discounted if it runs clockwise, as it does round an opening. */
static double outline_length(const PlSheet *sheet, int first) {
    const PlPart *part = sheet->part;
    PlSample last = pl_coedge_sample(part, first, -1);
    double length = 0, turn = 0;
    int coedge = first, steps = 0;
    do {
        coedge = pl_sheet_rim_next(sheet, coedge);
        length += pl_coedge_edge(part, coedge)->length;
        for (int i = 0; i < pl_coedge_edge(part, coedge)->samples.count; i++) {
            PlSample next = pl_coedge_sample(part, coedge, i);
            turn += pl_vec_turn(last.tangent, next.tangent,
                                pl_vec_unit(pl_vec_add(last.normals[0], next.normals[0])));
            last = next;
        }
    } while (coedge != first && ++steps < part->n_coedges);
    return turn > -PL_PI ? length : CLOCKWISE_SHARE * length;
}

void pl_sheet_find_outline(PlSheet *sheet) {
    g_autofree double *lengths = g_new0(double, sheet->n_cuts);
    double longest = 0;
    for (int id = 0; id < sheet->n_cuts; id++) {
        const PlSheetCut *cut = &sheet->cuts[id];
        if (cut->kind == PL_CUT_OPENING && pl_coedge_is_outer(sheet->part, cut->coedges[PL_SKIN_TOP]))
            lengths[id] = outline_length(sheet, cut->coedges[PL_SKIN_TOP]);
        longest = fmax(longest, lengths[id]);
    }
    for (int id = 0; id < sheet->n_cuts; id++)
        if (lengths[id] > SECOND_OUTLINE_SHARE * longest)
            sheet->cuts[id].kind = PL_CUT_OUTLINE;
}
