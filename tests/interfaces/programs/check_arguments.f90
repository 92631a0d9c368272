!> The refusals, real and shared masses, and array sections of the Fortran interface.
program check_arguments
   use, intrinsic :: ieee_arithmetic, only: ieee_is_nan, ieee_quiet_nan, ieee_value
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use expectations, only: check, refused, status
   use minorloop, only: batch => minorloop_coefficients_batch, one => minorloop_coefficients, minorloop_label, &
                        minorloop_label_index, minorloop_options, minorloop_raised_coefficients, minorloop_version
   implicit none(type, external)

   real(dp) :: invariants(3, 4), masses(6), error(0:1, 4)
   complex(dp) :: complex_masses(3, 4), values(0:2, 3, 4), alone(0:2, 3), uv(3, 4)
   integer :: point_status(4), bits(4)
   real(dp), parameter :: mu2(4) = 2

   invariants = -1
   masses = [1, 2, 3, 4, 5, 6]
   complex_masses = spread(masses(:3), 2, 4)
   values = 0
   alone = 0
   call check_refusals()
   call check(all(values == 0) .and. all(alone == 0), "a refused call writes nothing")
   call check_results()
   call check(minorloop_label_index(3, "21  ") == 6 .and. minorloop_label_index(3, "3") < 0, "label index")
   call check(minorloop_label(5, 166) == "44444" .and. minorloop_label(5, 297) == "", "label")
   call check(minorloop_label(2, 36) == "1111111111", "the longest label")
   call check(index(minorloop_version(), ".") > 0, "version")
   print "(a)", "all checks passed"

contains

   subroutine check_refusals()
      call one(invariants(:, 1), masses, 1.0_dp, 1, alone, status)
      call refused("lines")
      call one(invariants(:, 1), masses(:0), 1.0_dp, 1, alone, status)
      call refused("lines")
      call one(invariants(:, 1), masses(:3), 1.0_dp, 11, alone, status)
      call refused("rank")
      call one(invariants(:2, 1), masses(:3), 1.0_dp, 1, alone, status)
      call refused("invariants")
      call one(invariants(:, 1), masses(:3), 0.0_dp, 1, alone, status)
      call refused("mu2")
      call one(invariants(:, 1), masses(:3), 1.0_dp, 2, alone, status)
      call refused("values")
      call one(invariants(:, 1), masses(:3), 1.0_dp, 1, alone, status, minorloop_options(tolerance=1.0_dp))
      call refused("tolerance")
      call one(invariants(:, 1), masses(:3), 1.0_dp, 1, alone, status, minorloop_options(threads=-1))
      call refused("threads")
      call one(invariants(:, 1), masses(:3), 1.0_dp, 1, alone, status, minorloop_options(method=-1))
      call refused("method")
      call one(invariants(:, 1), masses(:3), 1.0_dp, 1, alone, status, minorloop_options(instructions=4))
      call refused("instructions")
      call one(invariants(:, 1), masses(:3), 1.0_dp, 1, alone, status, uv=uv(:2, 1))
      call refused("uv")
      call batch(invariants, complex_masses, mu2, 1, values, status, point_status, [ieee_value(1.0_dp, ieee_quiet_nan)])
      call refused("small_masses")
      call batch(invariants, complex_masses(:, :2), mu2, 1, values, status, point_status)
      call refused("masses")
      call batch(invariants, complex_masses, mu2(:3), 1, values, status, point_status)
      call refused("mu2")
      call batch(invariants, complex_masses, mu2, 1, values(:, :, :3), status, point_status)
      call refused("values")
      call batch(invariants, complex_masses, mu2, 1, values, status, point_status(:3))
      call refused("point_status")
      call batch(invariants, complex_masses, mu2, 1, values, status, point_status, error=error(:0, :))
      call refused("error")
      call batch(invariants, complex_masses, mu2, 1, values, status, point_status, bits=bits(:3))
      call refused("bits")
   end subroutine check_refusals

   subroutine check_results()
      call one(invariants(:0, 1), [3.0_dp], 3.0_dp, 1, alone(:, :1), status) ! A0(m) = m (1 + 1/eps) at mu2 = m
      call check(status == 0 .and. all(abs(alone(:, 1) - [3, 3, 0]) < 1.0e-14_dp), "tadpole")
      call one(invariants(:0, 1), [3.0_dp], 3.0_dp, 1, alone(:, :1), status, small_masses=[3.0_dp])
      call check(status == 0 .and. all(alone(:, 1) == 0), "a small tadpole")
      call minorloop_raised_coefficients(invariants(:0, 1), [3.0_dp], 6.0_dp, 0, [2], alone(:, :1), status)
      call check(status == 0 .and. all(abs(alone(:, 1) - [log(2.0_dp), 1.0_dp, 0.0_dp]) < 1.0e-14_dp), "a raised one")

      call one(invariants(:, 1), masses(:3), 2.0_dp, 1, alone, status)
      call batch(invariants(:, ::2), complex_masses(:, 1), [2.0_dp], 1, values(:, :, ::2), status, point_status(::2))
      call check(status == 0 .and. all(values(:, :, 3) == alone) .and. all(values(:, :, 2) == 0), "sections")

      invariants(1, 2) = ieee_value(1.0_dp, ieee_quiet_nan)
      call batch(invariants, complex_masses, mu2, 1, values, status, point_status)
      call check(status > 0 .and. all(point_status == [0, status, 0, 0]), "status of a bad point")
      call check(ieee_is_nan(real(values(0, 1, 2))) .and. all(values(:, :, 4) == alone), "a bad point stays alone")

      call batch(invariants(:, :0), complex_masses(:, 1), mu2(:1), 1, values(:, :, :0), status, point_status(:0))
      call check(status == 0, "empty batch")
   end subroutine check_results
end program check_arguments
