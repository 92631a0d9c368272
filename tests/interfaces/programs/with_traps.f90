!> Built with -ffpe-trap. Gives NaN to each routine of the module, and prints the statuses.
program with_traps
   use, intrinsic :: iso_fortran_env, only: dp => real64, i8 => int64
   use minorloop, only: minorloop_bubble_derivative, minorloop_cayley_determinant, minorloop_coefficients, &
                        minorloop_coefficients_batch, minorloop_contract, minorloop_contract_chords, &
                        minorloop_gram_determinant, minorloop_kinematics, minorloop_options, minorloop_scalar, &
                        minorloop_sigma, minorloop_signed_minor, minorloop_tensor
   implicit none(type, external)
   real(dp), parameter :: chords(0:3, 1) = reshape([1, 0, 0, 0], [4, 1]), leg(1) = 1, masses(2) = [2, 3]
   complex(dp), parameter :: vectors(0:3, 1) = 1
   real(dp) :: nan, momenta(0:3, 2), found_chords(0:3, 1), found_leg(1)
   complex(dp) :: values(0:2, 1, 2)
   integer :: status(13), point_status(2)

   nan = transfer(int(z'7FF8000000000000', i8), nan)
   momenta = nan
   call minorloop_coefficients(leg, masses, nan, 0, values(:, :, 1), status(1))
   call minorloop_coefficients_batch(reshape(leg, [1, 1]), cmplx(masses, kind=dp), [1.0_dp, nan], 0, values, &
                                     status(2), point_status)
   call minorloop_tensor(chords, leg, masses, nan, 0, values(:, :, 1), status(3))
   call minorloop_contract(chords, leg, masses, nan, vectors, values(:, 1, 1), status(4))
   call minorloop_contract_chords(leg, masses, nan, [1], values(:, 1, 1), status(5))
   call minorloop_scalar(leg, masses, nan, [1, 2], 4, values(:, 1, 1), status(6))
   call minorloop_bubble_derivative(leg, masses, nan, "0", values(:, 1, 1), status(7))
   call minorloop_signed_minor(leg, [nan, nan], [0], [1], values(0, 1, 1), status(8))
   call minorloop_cayley_determinant(leg, [nan, nan], values(0, 1, 1), status(9))
   call minorloop_sigma(leg, [nan, nan], [1], [1], values(0, 1, 1), status(10))
   call minorloop_gram_determinant([nan], values(0, 1, 1), status(11))
   call minorloop_kinematics(momenta, found_chords, found_leg, status(12))
   call minorloop_coefficients(leg, masses, 1.0_dp, 0, values(:, :, 1), status(13), minorloop_options(tolerance=nan))
   print *, status
end program with_traps
