!> Prints the tensors and the sums of the amplitude of tests/amplitudes.py, and checks the other calls and the refusals.
program use_amplitude
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use expectations, only: check, refused, status
   use minorloop, only: minorloop_amplitude, minorloop_amplitude_component_start, minorloop_amplitude_create, &
                        minorloop_amplitude_sub_integrals, minorloop_amplitude_tensors, &
                        minorloop_amplitude_tensors_batch, minorloop_amplitude_total, minorloop_amplitude_total_batch, &
                        minorloop_loop, minorloop_loop_tensor, minorloop_options
   implicit none(type, external)
   real(dp), parameter :: legs(4) = [0, 0, 16, 16]
   real(dp), parameter :: momenta(0:3, 4, 2) = reshape([5, 0, 0, 5, 5, 0, 0, -5, -5, 3, 0, 0, -5, -3, 0, 0, &
                                                        6, 0, 0, 6, 6, 0, 0, -6, -6, 0, 2, 4, -6, 0, -2, -4], [4, 4, 2])
   type(minorloop_loop) :: loops(4)
   type(minorloop_amplitude) :: amplitude, first
   type(minorloop_loop_tensor), allocatable :: tensors(:), alone(:)
   complex(dp) :: numerators(70, 2, 2), values(0:2, 2, 2), one(0:2, 2), uv(2, 2)
   real(dp) :: error(2, 2)
   integer :: flags(2, 2), bits(2, 2), at, at_fault

   loops(1) = minorloop_loop(masses=[(2.0_dp, 0.0_dp)], rank=2)
   loops(2) = minorloop_loop(reshape([1, 1, 0, 0], [4, 1]), [complex(dp) :: 1, (3, -1)], 1)
   loops(3) = minorloop_loop(reshape([0, 0, 1, 0, 0, 0, 1, 1], [4, 2]), [complex(dp) :: 16, 0, 16], 2)
   loops(4) = minorloop_loop(reshape([1, 0, 0, 0, 1, 1, 0, 0, 1, 1, 1, 0], [4, 3]), [complex(dp) :: 0, 0, 0, 16], 3)
   numerators = reshape([(cmplx(mod(at, 11) - 5, mod(at, 3), dp), at=0, 279)], shape(numerators))

   call minorloop_amplitude_tensors(amplitude, momenta(:, :, 1), 3.0_dp, tensors, status)
   call refused("amplitude")
   call minorloop_amplitude_create(first, legs, loops, status, at_fault)
   call check(status == 0 .and. at_fault == 0, "created")
   amplitude = first
   call refused_plans(first) ! which leaves the copy whole
   call check(all([(minorloop_amplitude_component_start(amplitude, at), at=1, 5)] == [1, 16, 21, 36, 71]), "starts")
   call check(all([(minorloop_amplitude_component_start(amplitude, at), at=0, 6, 6)] < 0), "no such loop")

   call minorloop_amplitude_tensors_batch(amplitude, momenta, [3.0_dp], tensors, status)
   call check(status == 0 .and. lbound(tensors(4)%values, 1) == 0, "tensors")
   print "(es25.17)", (tensors(at)%values, at=1, 4)
   alone = tensors(:3)
   do at = 1, 2 ! the first call allocates anew, and the second does not
      call minorloop_amplitude_tensors(amplitude, momenta(:, :, at), 3.0_dp, alone, status)
      call check(all(alone(4)%values == tensors(4)%values(:, :, at:at)), "one point")
      call check(all(alone(4)%error == tensors(4)%error(:, at:at)), "its error")
   end do
   call minorloop_amplitude_tensors_batch(amplitude, momenta(:, :, :0), [3.0_dp], alone, status)
   call check(status == 0 .and. size(alone(2)%status) == 0, "no points")

   call minorloop_amplitude_total_batch(amplitude, momenta, numerators, [3.0_dp, 3.0_dp], values, status, &
                                        flags, uv=uv, error=error, bits=bits)
   call check(status == 0 .and. all(error > 0 .and. error < 1e-8_dp .and. bits >= 53 .and. uv /= 0), "sums")
   print "(es25.17)", values
   call minorloop_amplitude_total(amplitude, momenta(:, :, 2), numerators(:, :, 2), 3.0_dp, one, status, &
                                  flags(:, 1), error=error(:, 1))
   call check(all(one == values(:, :, 2)) .and. all(error(:, 1) == error(:, 2)), "the sums of one point")
   call minorloop_amplitude_total_batch(amplitude, momenta, numerators(:, :, 2:), [3.0_dp], values, status, flags)
   call check(all(one == values(:, :, 2)), "shared numerators")

   call minorloop_amplitude_tensors(amplitude, momenta(:, :3, 1), 3.0_dp, alone, status)
   call refused("momenta")
   call minorloop_amplitude_tensors(amplitude, 2*momenta(:, :, 1), 3.0_dp, alone, status)
   call refused("legs")
   call minorloop_amplitude_tensors(amplitude, momenta(:, :, 1), -1.0_dp, alone, status)
   call refused("mu2")
   call minorloop_amplitude_tensors_batch(amplitude, momenta, legs + 1, alone, status)
   call refused("mu2")
   call minorloop_amplitude_tensors_batch(amplitude, momenta, [3.0_dp], alone, status, minorloop_options(threads=-1))
   call refused("threads")
   call minorloop_amplitude_total_batch(amplitude, momenta, numerators(2:, :, :), [3.0_dp], values, status, flags)
   call refused("numerators")
   call minorloop_amplitude_total_batch(amplitude, momenta, numerators, [3.0_dp], values(:, :1, :), status, flags)
   call refused("values")
   call minorloop_amplitude_total_batch(amplitude, momenta, numerators, [3.0_dp], values, status, flags(:, :1))
   call refused("point_status")
   call minorloop_amplitude_total_batch(amplitude, momenta, numerators, [3.0_dp], values, status, bits, uv=uv(:, :0))
   call refused("uv")

contains

   subroutine refused_plans(spoilt)
      type(minorloop_amplitude), intent(inout) :: spoilt

      call refuse_loop(spoilt, minorloop_loop(), "masses")
      call refuse_loop(spoilt, minorloop_loop(masses=loops(2)%masses), "offsets")
      call refuse_loop(spoilt, minorloop_loop(loops(3)%offsets, loops(2)%masses, 1), "offsets")
      call refuse_loop(spoilt, minorloop_loop(loops(2)%offsets, loops(2)%masses, 11), "rank")
      call minorloop_amplitude_create(spoilt, legs(:0), loops, status)
      call refused("legs")
      call minorloop_amplitude_create(spoilt, legs, loops(:0), status)
      call refused("loops")
      status = minorloop_amplitude_sub_integrals(spoilt)
      call refused("amplitude")
   end subroutine refused_plans

   subroutine refuse_loop(spoilt, loop, argument)
      type(minorloop_amplitude), intent(inout) :: spoilt
      type(minorloop_loop), intent(in) :: loop
      character(len=*), intent(in) :: argument
      type(minorloop_loop) :: given(4)

      given = loops
      given(3) = loop
      call minorloop_amplitude_create(spoilt, legs, given, status, at_fault)
      call refused(argument)
      call check(at_fault == 3, "the loop at fault")
   end subroutine refuse_loop
end program use_amplitude
