/* Reads a sheet from the web outward into a tree of features, and labels its faces. */
#include "core/recognize/sheet/features/reader.h"

#include "core/base/sets.h"
#include "core/proof/proof.h"
#include "core/recognize/sheet/features/breaches.h"
#include "core/recognize/sheet/features/contours.h"

static void read_web(PlSheetReader *reader) {
    const PlSheet *sheet = reader->sheet;
    PlFeature *web = pl_reading_add(reader->reading, PL_FEATURE_WEB, PL_NONE);
    const PlSurface *surface = &reader->part->faces[pl_piece_face(sheet, sheet->web)].surface;
    if (surface->kind == PL_SURFACE_CYLINDER)
        pl_feature_set_number(web, PL_PARAM_BEND_RADIUS,
                              surface->radius - (surface->hollow ? 0 : sheet->thickness));
    if (sheet->drawn || pl_sheet_is_duct(sheet))
        pl_feature_set_word(web, PL_PARAM_STYLE, sheet->drawn ? PL_WORD_DRAWN : PL_WORD_DUCT);
    pl_sheet_own_course(reader, 0, web->id);
}

static void read_course(PlSheetReader *reader, int id) {
    const PlCourse *course = pl_course(reader->sheet, id);
    if (reader->owners[course->lead] == PL_NONE) {
        if (course->kind == PL_COURSE_RIB)
            pl_sheet_read_rib(reader, id);
        else if (course->kind == PL_COURSE_BENDS && !pl_sheet_read_pressed(reader, id) &&
                 !pl_sheet_read_step(reader, id))
            pl_sheet_read_flange(reader, id);
    }

    /* What starts nothing of its own, such as the second half of a slit wall, carries on its parent. */
    PL_EACH_COURSE_PIECE(piece, reader->sheet, id)
        if (reader->owners[piece] == PL_NONE)
            reader->owners[piece] = reader->owners[reader->sheet->pieces[piece].parent];
}

static PlFaceClass class_of(const PlSheetReader *reader, int piece) {
    PlPieceKind kind = reader->sheet->pieces[piece].kind;
    if (pl_piece_is_pressed(reader, piece))
        return PL_CLASS_INTERNAL;
    if (kind == PL_PIECE_WALL)
        return pl_piece_owner(reader, piece)->type == PL_FEATURE_WEB ? PL_CLASS_WEB : PL_CLASS_WALL;
    return kind == PL_PIECE_BEND ? PL_CLASS_BEND : PL_CLASS_CONNECT;
}

static void label_skins(const PlSheetReader *reader) {
    const PlSheet *sheet = reader->sheet;
    PL_EACH_PIECE(piece, sheet) {
        PL_EACH_PIECE_FACE(face, sheet, piece) {
            reader->reading->faces[face].side =
                sheet->faces[face].skin == PL_SKIN_TOP ? PL_SIDE_TOP : PL_SIDE_BOTTOM;
            if (reader->owners[piece] != PL_NONE)
                pl_reading_claim(reader->reading, pl_piece_owner(reader, piece), face,
                                 class_of(reader, piece));
        }
    }
}

void pl_sheet_prove_trim(const PlSheetReader *reader, const PlFeature *newest) {
    int id = newest->id;
    if (pl_feature_find_flaw(reader->reading, newest)) {
        pl_reading_remove(reader->reading, id);
        pl_reading_roll_back(reader->reading, id);
    }
}

void pl_sheet_recognize(PlReading *reading, PlSheet *sheet, const PlRecognizeOptions *options) {
    reading->kind = PL_KIND_SHEET;
    reading->process = PL_PROCESS_SHEET;
    reading->thickness = sheet->thickness;
    reading->top = pl_sheet_top(sheet);
    reading->sheet = sheet;
    reading->free_sheet = (GDestroyNotify)pl_sheet_free;

    g_autofree int *owners = pl_ids_new(sheet->n_pieces);
    g_autofree int *steps_from = pl_ids_new(sheet->n_pieces);
    g_autofree int *cut_owners = pl_ids_new(sheet->n_cuts);
    g_autofree int *cut_loops = pl_ids_new(sheet->n_cuts);
    g_autofree int *face_marks = pl_ids_new(sheet->part->n_faces);
    g_autofree int *piece_marks = pl_ids_new(sheet->n_pieces);
    PlSheetReader reader = {reading,    sheet,     sheet->part, owners,      steps_from,
                            cut_owners, cut_loops, face_marks,  piece_marks, 0};

    /* Deformations come first, each after the wall that it stands on. */
    read_web(&reader);
    for (int course = 1; course < sheet->courses->count; course++)
        read_course(&reader, course);
    label_skins(&reader);
    pl_sheet_read_shears(&reader);

    /* Then comes what is cut in them, and from their outlines. */
    pl_sheet_read_cuts(&reader);
    pl_sheet_read_breaches(&reader);
    PL_EACH_LISTED(piece, sheet->order, ((PlSpan){0, sheet->n_pieces})) {
        if (owners[piece] != PL_NONE && sheet->pieces[piece].kind == PL_PIECE_WALL &&
            !pl_piece_is_pressed(&reader, piece)) {
            pl_sheet_read_notches(&reader, piece);
            pl_sheet_read_corners(&reader, piece);
        }
    }
    pl_sheet_trace_contours(&reader);
    pl_sheet_read_edge_breaks(&reader);
    pl_sheet_list_bends(&reader);
    pl_sheet_assign_roles(reading, options);
}
