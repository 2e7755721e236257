# SPDX-License-Identifier: GPL-2.0-or-later
set(flame render/species/flame)
set(kernels apply_terms.c chaos_game.c choose_by_weight.c choose_xforms.c dispatch.c
    filter_tonemap.c plot.c project.c variation_loops.c view_points.c visible_noise.c)
set(formulas_folder ${CMAKE_CURRENT_SOURCE_DIR}/kernel/variations)
file(GLOB formulas CONFIGURE_DEPENDS RELATIVE ${formulas_folder} ${formulas_folder}/*.c)

dreams_module(${flame}/genome USES render/core)
dreams_module(${flame}/io/xml USES render/core LIBRARIES PkgConfig::EXPAT)
dreams_module(${flame}/io USES ${flame}/genome ${flame}/io/xml)
dreams_module(${flame}/animate USES ${flame}/genome)
dreams_module(${flame}/kernel_data USES ${flame}/animate)
dreams_module(${flame}/kernel/variations USES ${flame}/kernel_data render/vector EXCLUDE ${formulas})
dreams_module(${flame}/kernel USES ${flame}/kernel/variations EXCLUDE ${kernels})
dreams_module(${flame}/draw USES ${flame}/kernel)
dreams_module(${flame}/breed USES ${flame}/draw render/common)
dreams_species(flame USES ${flame}/breed ${flame}/io)

list(TRANSFORM kernels PREPEND kernel/)
list(TRANSFORM formulas PREPEND ${formulas_folder}/)
# The formulas are slow to compile with sanitizers, and are the same for every instruction set.
if(DREAMS_SANITIZE)
    file(STRINGS /proc/cpuinfo has_avx2 REGEX "^flags.* fma .* avx2" LIMIT_COUNT 1)
    set(only_kernel portable)
    if(has_avx2)
        set(only_kernel avx2)
    endif()
endif()
dreams_kernels(${flame}/kernel ${kernels} ${formulas})
# GCC interleaves the vectors that these formulas take side by side only if it is told to.
set(interleaved ${formulas})
list(FILTER interleaved INCLUDE REGEX "/flam3_[a-z]*\\.c$")
if(CMAKE_C_COMPILER_ID STREQUAL GNU AND NOT DREAMS_SANITIZE)
    set_source_files_properties(${interleaved} PROPERTIES
        COMPILE_OPTIONS "-fschedule-insns;-fsched-pressure")
endif()
# Otherwise half of the time for the formulas goes on reading the intrinsics.
set_source_files_properties(${kernels} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
foreach(kernel avx2 avx512)
    if(TARGET render_species_flame_kernel_${kernel})
        target_precompile_headers(render_species_flame_kernel_${kernel} PRIVATE <immintrin.h>)
    endif()
endforeach()
include(genome/list_variations.cmake)
