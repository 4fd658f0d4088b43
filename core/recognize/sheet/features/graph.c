/* A deformation's wall-and-bend graph, and its class by boundary, cut and nature. */
#include "core/base/i18n.h"
#include "core/feature/diagram.h"
#include "core/recognize/sheet/features/reader.h"

/* The drawing turns by at most this at a bend, so that the nodes of a hem do not hide each other. */
static const double STEEPEST_DRAWN_TURN = PL_RADIANS(100);

static bool is_bend(const PlSheet *sheet, int piece) {
    return sheet->pieces[piece].kind != PL_PIECE_WALL;
}

static void add_node(PlDiagram *diagram, PlVec2 point, const char *letter, PlFaceClass face_class) {
    PlFigure *node = pl_diagram_add(diagram, PL_FIGURE_NODE, &point, 1);
    node->text = g_strdup(letter);
    node->colour = pl_class_info(face_class)->colour;
}

/* Lays the nodes out like a section through the deformation, with the top skin up. */
static PlDiagram *draw_graph(const PlSheet *sheet, int base, const GArray *path) {
    g_autofree PlVec2 *points = g_new0(PlVec2, path->len + 1);
    double heading = 0;
    for (guint i = 0; i < path->len; i++) {
        const PlSheetPiece *piece = &sheet->pieces[pl_ids_get(path, (int)i)];
        points[i + 1] = pl_vec2_add(points[i], pl_vec2(cos(heading), sin(heading)));
        heading += fmin(piece->angle, STEEPEST_DRAWN_TURN) * (piece->up ? 1 : -1);
    }
    PlDiagram *diagram = pl_diagram_new(N_("Wall-and-bend graph"));
    pl_diagram_add(diagram, PL_FIGURE_LINE, points, (int)path->len + 1);
    add_node(diagram, points[0], is_bend(sheet, base) ? "B" : "W", PL_CLASS_WEB);
    for (guint i = 0; i < path->len; i++) {
        bool bend = is_bend(sheet, pl_ids_get(path, (int)i));
        add_node(diagram, points[i + 1], bend ? "B" : "W", bend ? PL_CLASS_BEND : PL_CLASS_WALL);
    }
    return diagram;
}

/* As seen from the side that the deformation rises to, which does not depend on the choice of top skin. */
static const char *bend_type(const PlSheet *sheet, int piece, bool rises_to_top) {
    return pl_word_name(sheet->pieces[piece].up == rises_to_top ? PL_WORD_CONCAVE : PL_WORD_CONVEX);
}

void pl_sheet_set_graph(const PlSheetReader *reader, PlFeature *feature, int base, const GArray *path) {
    const PlSheet *sheet = reader->sheet;
    g_autoptr(GString) graph = g_string_new(is_bend(sheet, base) ? "B" : "W");
    g_autoptr(GString) types = g_string_new(NULL);
    bool turns[2] = {false, false};
    bool rises = path->len > 0 && sheet->pieces[pl_ids_get(path, 0)].up;
    PL_EACH_ID(piece, path) {
        g_string_append(graph, is_bend(sheet, piece) ? "-B" : "-W");
        turns[sheet->pieces[piece].up] |= sheet->pieces[piece].angle != 0;
        if (is_bend(sheet, piece))
            g_string_append_printf(types, "%s%s", types->len > 0 ? "-" : "", bend_type(sheet, piece, rises));
    }
    pl_feature_set_text(feature, PL_PARAM_GRAPH, graph->str);
    if (types->len > 0)
        pl_feature_set_text(feature, PL_PARAM_BEND_TYPES, types->str);
    pl_feature_set_word(feature, PL_PARAM_NATURE, turns[0] && turns[1] ? PL_WORD_S_BEND : PL_WORD_SIMPLE);
    g_clear_pointer(&feature->diagram, pl_diagram_free);
    feature->diagram = draw_graph(sheet, base, path);
}

/* Lists the face across a coedge, once, if it is part of a cut through the sheet. */
static void note_shell_face(PlSheetReader *reader, int coedge, GArray *shell) {
    const PlSheet *sheet = reader->sheet;
    int face = reader->part->coedges[coedge].neighbour;
    if (face == PL_NONE || sheet->faces[face].cut == PL_NONE ||
        reader->face_marks[face] == reader->n_searches ||
        sheet->cuts[sheet->faces[face].cut].kind == PL_CUT_BLIND)
        return;
    reader->face_marks[face] = reader->n_searches;
    pl_ids_add(shell, face);
}

static void list_shell_faces(PlSheetReader *reader, int piece, GArray *shell) {
    const PlSheet *sheet = reader->sheet;
    const PlPart *part = reader->part;
    PL_EACH_PIECE_FACE(face, sheet, piece)
        PL_EACH_FACE_COEDGE(coedge, part, face)
            if (pl_coedge_is_outer(part, coedge))
                note_shell_face(reader, coedge, shell);
    if (sheet->pieces[piece].members.count == 0) {
        int fold = pl_link_coedge(sheet, sheet->pieces[piece].entry, PL_SKIN_TOP);
        note_shell_face(reader, pl_coedge_previous(part, fold), shell);
        note_shell_face(reader, pl_coedge_next(part, fold), shell);
    }
}

/* Whether a shell face borders two or more pieces. */
static bool is_shared(const PlSheet *sheet, int face) {
    int first = PL_NONE;
    PL_EACH_FACE_COEDGE(coedge, sheet->part, face) {
        if (pl_sheet_skin_across(sheet, coedge) == PL_SKIN_NONE)
            continue;
        int piece = sheet->faces[sheet->part->coedges[coedge].neighbour].piece;
        if (first != PL_NONE && piece != first)
            return true;
        first = piece;
    }
    return false;
}

static bool is_boundary(const PlSheet *sheet, int face) {
    return sheet->cuts[sheet->faces[face].cut].kind == PL_CUT_OUTLINE;
}

/* Whether two faces share an edge, or lie on one plane. */
static bool meet(const PlPart *part, int face, int other, bool *flush) {
    *flush = pl_surface_same(&part->faces[face].surface, &part->faces[other].surface,
                             part->faces[other].centroid, part->tolerance, part->angle_tolerance);
    PL_EACH_FACE_COEDGE(coedge, part, face)
        if (part->coedges[coedge].neighbour == other)
            return true;
    return *flush;
}

/* Names the boundary by the faces of the outline where the first bends end. */
static PlWord name_boundary(const PlSheet *sheet, const GArray *shell, int n_ends) {
    int ends[2] = {PL_NONE, PL_NONE}, count = 0;
    bool any = false, flush = false;
    for (int i = 0; i < (int)shell->len; i++) {
        int face = pl_ids_get(shell, i);
        any |= is_boundary(sheet, face);
        if (i < n_ends && is_boundary(sheet, face) && count++ < 2)
            ends[count - 1] = face;
    }
    if (count < 2)
        return any ? PL_WORD_ONE_SIDE : PL_WORD_INTERIOR;
    if (count > 2 || !meet(sheet->part, ends[0], ends[1], &flush))
        return PL_WORD_THROUGH;
    return flush ? PL_WORD_ONE_SIDE : PL_WORD_CORNER;
}

void pl_sheet_set_class(PlSheetReader *reader, PlFeature *feature, const GArray *pieces, int n_entries) {
    const PlSheet *sheet = reader->sheet;
    g_autoptr(GArray) shell = pl_id_list_new();
    int n_ends = 0;
    reader->n_searches++;
    for (int i = 0; i < (int)pieces->len; i++) {
        list_shell_faces(reader, pl_ids_get(pieces, i), shell);
        if (i < n_entries)
            n_ends = (int)shell->len;
    }

    /* Boundary or interior, shared or created, as Gupta and Gurumoorthy abbreviate them. */
    static const char *const names[] = {"BSSF", "BCSF", "ISSF", "ICSF"};
    int counts[4] = {0, 0, 0, 0};
    PL_EACH_ID(face, shell)
        counts[2 * !is_boundary(sheet, face) + !is_shared(sheet, face)]++;
    g_autoptr(GString) tally = g_string_new(NULL);
    for (int i = 0; i < 4; i++)
        if (counts[i] > 0)
            g_string_append_printf(tally, "%s%d %s", tally->len > 0 ? ", " : "", counts[i], names[i]);

    /* A slot that only interrupts a bend on the outline does not make it a partly cut feature. */
    PlWord boundary = name_boundary(sheet, shell, n_ends);
    bool partial = counts[2] + counts[3] > 0 && counts[0] + counts[1] == 0;
    pl_feature_set_word(feature, PL_PARAM_BOUNDARY, boundary);
    pl_feature_set_word(feature, PL_PARAM_CUT, partial ? PL_WORD_PARTIAL : PL_WORD_NONE);
    if (tally->len > 0)
        pl_feature_set_text(feature, PL_PARAM_SHELL_FACES, tally->str);
}
