/* Gathers the faces that are on neither skin into the outline, openings and blind cuts. */
#include "core/recognize/sheet/structure/structure.h"

/* A rim at least this share of the longest one, and in no wall's interior, is outline too: a tube has two. */
static const double SECOND_OUTLINE_SHARE = 0.8;

/* Sets each face's host, from the faces that touch a skin outward. */
static void find_hosts(PlSheet *sheet) {
    const PlPart *part = sheet->part;
    g_autoptr(GArray) hosted = pl_ids_new();
    PL_EACH_FACE(face, part) {
        if (sheet->faces[face].skin != PL_SKIN_NONE)
            continue;
        double longest = 0;
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            double length = pl_coedge_edge(part, coedge)->length;
            if (pl_sheet_skin_across(sheet, coedge) != PL_SKIN_NONE && length > longest) {
                longest = length;
                sheet->faces[face].host = part->coedges[coedge].neighbour;
            }
        }
        if (longest > 0)
            pl_ids_add(hosted, face);
    }
    PL_EACH_ID(face, hosted) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            if (next != PL_NONE && sheet->faces[next].skin == PL_SKIN_NONE &&
                sheet->faces[next].host == PL_NONE) {
                sheet->faces[next].host = sheet->faces[face].host;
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

/* Floods a cut from one of its faces. Returns the length of its rims, or zero if one is inside a wall. */
static double flood_cut(PlSheet *sheet, PlSheetCut *cut, int seed) {
    const PlPart *part = sheet->part;
    int *members = sheet->members + cut->members.first;
    double rims = 0;
    bool interior = false;
    sheet->faces[seed].cut = sheet->n_cuts;
    members[cut->members.count++] = seed;
    for (int i = 0; i < cut->members.count; i++) {
        PL_EACH_FACE_COEDGE(coedge, part, members[i]) {
            int next = part->coedges[coedge].neighbour;
            PlSkin skin = pl_sheet_skin_across(sheet, coedge);
            if (skin != PL_SKIN_NONE) {
                double length = pl_coedge_edge(part, coedge)->length;
                int twin = pl_coedge_twin(part, coedge);
                if (cut->coedges[skin] == PL_NONE ||
                    length > pl_coedge_edge(part, cut->coedges[skin])->length)
                    cut->coedges[skin] = twin;
                rims += length;
                interior |= !pl_coedge_is_outer(part, twin);
            } else if (next != PL_NONE && sheet->faces[next].cut == PL_NONE) {
                sheet->faces[next].cut = sheet->n_cuts;
                members[cut->members.count++] = next;
            }
        }
    }
    return interior ? 0 : rims;
}

double pl_sheet_find_cuts(PlSheet *sheet) {
    const PlPart *part = sheet->part;
    find_hosts(sheet);
    double island_area = adopt_islands(sheet);

    sheet->cuts = g_new(PlSheetCut, part->n_faces);
    g_autofree double *rims = g_new(double, part->n_faces);
    double longest = 0;
    int used = 0;
    PL_EACH_FACE(face, part) {
        if (sheet->faces[face].skin != PL_SKIN_NONE || sheet->faces[face].cut != PL_NONE)
            continue;
        PlSheetCut cut = {PL_CUT_OPENING, {used, 0}, {PL_NONE, PL_NONE}};
        rims[sheet->n_cuts] = flood_cut(sheet, &cut, face);
        if (cut.coedges[PL_SKIN_TOP] == PL_NONE || cut.coedges[PL_SKIN_BOTTOM] == PL_NONE)
            cut.kind = PL_CUT_BLIND;
        else
            longest = fmax(longest, rims[sheet->n_cuts]);
        used += cut.members.count;
        sheet->cuts[sheet->n_cuts++] = cut;
    }

    /* The outline is the longest rim that lies in no wall's interior. */
    for (int cut = 0; cut < sheet->n_cuts; cut++)
        if (sheet->cuts[cut].kind == PL_CUT_OPENING && rims[cut] > SECOND_OUTLINE_SHARE * longest)
            sheet->cuts[cut].kind = PL_CUT_OUTLINE;
    return island_area;
}
