!> The public module. It only re-exports, under the names that minorloop.h uses.
module minorloop
   use minorloop_base_request, only: &
      minorloop_method_automatic => method_automatic, &
      minorloop_method_double => method_double, &
      minorloop_method_passarino_veltman => method_passarino_veltman, &
      minorloop_instructions_automatic => instructions_automatic, &
      minorloop_instructions_portable => instructions_portable, &
      minorloop_instructions_avx2 => instructions_avx2, &
      minorloop_instructions_avx512 => instructions_avx512
   use minorloop_base_status, only: &
      minorloop_status_ok => status_ok, &
      minorloop_status_inaccurate => status_inaccurate, &
      minorloop_status_nearly_on_shell => status_nearly_on_shell, &
      minorloop_status_zero_cayley => status_zero_cayley, &
      minorloop_status_not_finite => status_not_finite, &
      minorloop_status_positive_imaginary_mass => status_positive_imaginary_mass, &
      minorloop_status_out_of_memory => status_out_of_memory, &
      minorloop_status_divergent => status_divergent, &
      minorloop_status_bad_lines => status_bad_lines, &
      minorloop_status_bad_rank => status_bad_rank, &
      minorloop_status_bad_points => status_bad_points, &
      minorloop_status_bad_shared => status_bad_shared, &
      minorloop_status_bad_invariants => status_bad_invariants, &
      minorloop_status_bad_masses => status_bad_masses, &
      minorloop_status_bad_mu2 => status_bad_mu2, &
      minorloop_status_bad_options => status_bad_options, &
      minorloop_status_bad_tolerance => status_bad_tolerance, &
      minorloop_status_bad_threads => status_bad_threads, &
      minorloop_status_bad_method => status_bad_method, &
      minorloop_status_bad_instructions => status_bad_instructions, &
      minorloop_status_bad_values => status_bad_values, &
      minorloop_status_bad_uv => status_bad_uv, &
      minorloop_status_bad_error => status_bad_error, &
      minorloop_status_bad_point_status => status_bad_point_status, &
      minorloop_status_bad_bits => status_bad_bits, &
      minorloop_status_bad_label => status_bad_label, &
      minorloop_status_bad_chords => status_bad_chords, &
      minorloop_status_bad_vectors => status_bad_vectors, &
      minorloop_status_bad_extra_power => status_bad_extra_power, &
      minorloop_status_bad_indices => status_bad_indices, &
      minorloop_status_bad_powers => status_bad_powers, &
      minorloop_status_bad_dimension => status_bad_dimension, &
      minorloop_status_bad_rows => status_bad_rows, &
      minorloop_status_bad_columns => status_bad_columns, &
      minorloop_status_bad_pinched => status_bad_pinched, &
      minorloop_status_bad_momenta => status_bad_momenta, &
      minorloop_status_bad_legs => status_bad_legs, &
      minorloop_status_bad_full => status_bad_full, &
      minorloop_status_bad_loops => status_bad_loops, &
      minorloop_status_bad_offsets => status_bad_offsets, &
      minorloop_status_bad_amplitude => status_bad_amplitude, &
      minorloop_status_bad_numerators => status_bad_numerators, &
      minorloop_status_bad_sums => status_bad_sums, &
      minorloop_status_bad_small_masses => status_bad_small_masses
   use minorloop_interface_about, only: minorloop_best_instructions, minorloop_status_message, minorloop_version
   use minorloop_interface_amplitudes, only: &
      minorloop_loop, minorloop_amplitude, minorloop_amplitude_create, &
      minorloop_amplitude_component_start, minorloop_amplitude_sub_integrals, &
      minorloop_amplitude_tensors, minorloop_amplitude_tensors_batch, &
      minorloop_amplitude_total, minorloop_amplitude_total_batch
   use minorloop_interface_coefficients, only: minorloop_coefficients, minorloop_coefficients_batch, &
                                               minorloop_raised_coefficients, minorloop_raised_coefficients_batch
   use minorloop_interface_components, only: minorloop_component_count, minorloop_component_index, minorloop_full_tensor
   use minorloop_interface_kinematics, only: minorloop_kinematics, minorloop_kinematics_batch
   use minorloop_interface_labels, only: minorloop_label => label_at, minorloop_label_count, minorloop_label_index
   use minorloop_interface_loop_tensors, only: minorloop_loop_tensor
   use minorloop_interface_options, only: minorloop_options, minorloop_provider
   use minorloop_interface_quadruple, only: &
      minorloop_quad_bubble_derivative, minorloop_quad_coefficients, minorloop_quad_tensor
   use minorloop_interface_quantities, only: &
      minorloop_tensor, minorloop_tensor_batch, &
      minorloop_contract, minorloop_contract_batch, &
      minorloop_contract_chords, minorloop_contract_chords_batch, &
      minorloop_scalar, minorloop_scalar_batch, &
      minorloop_bubble_derivative, minorloop_bubble_derivative_batch, &
      minorloop_signed_minor, minorloop_signed_minor_batch, &
      minorloop_gram_determinant, minorloop_gram_determinant_batch, &
      minorloop_cayley_determinant, minorloop_cayley_determinant_batch, &
      minorloop_sigma, minorloop_sigma_batch
   implicit none(type, external)
   public
end module minorloop
