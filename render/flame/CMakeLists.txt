include(list_variations.cmake)

dreams_species(flame
    animate.c crossfade.c dialects.c draw.c expose.c filter.c flame.c histogram.c history.c inks.c
    look.c palette.c palette_text.c program.c read.c read_palette.c read_xform.c shutter.c species.c
    stamps.c swarm.c variations.c write.c kernel/kernel.c xml/parse.c xml/values.c
    breed/cross.c breed/invent.c breed/mutate.c breed/parts.c breed/rear.c breed/survey.c)
dreams_kernels(flame
    kernel/deal.c kernel/develop.c kernel/game.c kernel/plot.c kernel/table.c kernel/variations.c)
